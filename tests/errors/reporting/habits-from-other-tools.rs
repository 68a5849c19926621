ll1::ll1_grammar! {
    mod grammar {
        pub rule a = "a" / "b";
        rule b = "a" ["b"];
        rule c = 'c';
        rule d = regex("[0-9]+");
        rule e = "a" ** ",";
        rule f = "a" => 1;
        rule g: "a";
        rule h = "a" | ;
        #[facotr] rule i = "a";
        j = "a";
    }
}

fn main() {}
