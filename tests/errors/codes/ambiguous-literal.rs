ll1::ll1_grammar! {
    mod grammar {
        #[push(Text)] token Open = "'";
        mode Text { #[pop] token Close = "'"; }
        pub rule string = Open "'";
    }
}

fn main() {}
