-- A lending library. Several of its names are keywords.
BEGIN IMMEDIATE;

CREATE TABLE IF NOT EXISTS book (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    title   TEXT NOT NULL COLLATE nocase,
    key     TEXT GENERATED ALWAYS AS (lower(title)) STORED,
    price   DECIMAL(6, 2) DEFAULT 0 CHECK (price BETWEEN 0 AND 500)
);

CREATE TABLE loan (
    book    REFERENCES book (id) ON DELETE CASCADE,
    reader  TEXT,
    begin   DEFAULT CURRENT_DATE,
    end,
    PRIMARY KEY (book, begin) ON CONFLICT REPLACE
) WITHOUT ROWID;

CREATE INDEX open_loan ON loan (reader, begin DESC) WHERE end IS NULL;

CREATE TRIGGER lend BEFORE INSERT ON loan
WHEN EXISTS (SELECT 1 FROM loan WHERE book = new.book AND end ISNULL)
BEGIN
    SELECT RAISE(ABORT, 'it''s lent already');
END;

INSERT INTO book (id, title) VALUES (1, 'Tides'), (2, '100% Wool')
    ON CONFLICT (id) DO UPDATE SET title = excluded.title
    RETURNING *;

COMMIT;

/* Who has borrowed most, book by book. */
WITH tally (book, reader, times) AS (SELECT book, reader, count(*) FROM loan GROUP BY 1, 2)
SELECT b.*, t.reader, rank() OVER by_book AS place
FROM book b LEFT JOIN tally t ON t.book = b.id
WHERE b.title NOT LIKE '%!%%' ESCAPE '!' AND b.price < :most
WINDOW by_book AS (PARTITION BY b.id ORDER BY t.times DESC NULLS LAST)
LIMIT 10 OFFSET ?2;
