//! Kinds of sentence that the core fails or misreads, each with the links that it must have.

use crate::support::{BUNDLED, assert_sound, links};

/// A sentence, and pairs of its words. A pair written `a-b` must be linked, and one written `a/b` must not.
const CASES: &[(&str, &str)] = &[
    (
        "The dog lay on the rug, its ears flat.",
        "lay-ears its-ears its/flat",
    ),
    (
        "Hands trembling, she opened the letter.",
        "LEFT-WALL-opened LEFT-WALL/Hands",
    ),
    (
        "Sword in hand, the knight crossed the bridge.",
        "knight-crossed in-hand Sword/crossed",
    ),
    (
        "She stood there holding flowers.",
        "stood-holding holding-flowers stood/flowers",
    ),
    (
        "Me forgetting the keys was stupid.",
        "Me-forgetting forgetting-was",
    ),
    (
        "The storm resulted in Peter losing his roof.",
        "Peter-losing resulted-in",
    ),
    (
        "She doesn't want us eating in the car.",
        "want-us in-car LEFT-WALL/eating",
    ),
    ("We love the new her.", "love-her new-her"),
    ("Who wrote \"Of Mice and Men\"?", "Who-wrote wrote/Of"),
    (
        "He has a \"do it yourself\" policy.",
        "has-policy a-policy has/do",
    ),
    ("Tom said, \"Good luck with the exam\".", "said-luck ,/luck"),
    (
        "Anna ordered the fish and Boris the steak.",
        "ordered-fish Boris-steak",
    ),
    ("He sold the house to whom?", "sold-to to-whom"),
    (
        "They applied for and paid for the permit.",
        "applied-for paid-for",
    ),
    (
        "the screen is black can you help me",
        "is-black can-you is/can",
    ),
    ("my package is missing where is it", "is-missing where-is"),
    ("She tried to acheive her goal.", "to-acheive acheive-goal"),
    (
        "The cat is underthe table.",
        "is-under under-table the-table",
    ),
    ("He bought pens,pencils,erasers and a ruler.", "erasers-and"),
    ("Turn off the stove.", "Turn-off Turn-stove off/stove"),
    ("Whisk in flour.", "Whisk-in Whisk-flour in/flour"),
    ("Index..........120", "LEFT-WALL-Index"),
    ("It is a wonder the roof never fell.", "roof-fell"),
    ("The tank holds four times the normal amount.", "the-amount"),
    (
        "show me flights from new york to los angeles on may fifth",
        "show-me show-flights to-angeles",
    ),
    ("Bake in oven for ten minutes.", "Bake-in in-oven"),
    ("We hired 10–15 workers.", "hired-workers"),
    ("The Senate passed the bill 52-48.", "passed-bill the-bill"),
    ("When did the school bell ring?", "did-bell bell/ring"),
    ("How'd you find the house?", "find-house you/find"),
    ("They were drinkin' beers.", "They-were were/beers"),
    (
        "The driver -who was tired- missed the exit.",
        "driver-missed missed-exit was-tired",
    ),
    ("We buy gluten- free bread.", "buy-bread buy/gluten"),
    ("The check in was slow.", "was-slow"),
    ("We visited John's and Mary's houses.", "visited-houses"),
    (
        "He served as the company's CEO in 2010.",
        "as-CEO as/company",
    ),
    (
        "She said \"The door is open\" and walked away.",
        "door-is door/and is/and",
    ),
    ("The problem is...We lost the key.", "We-lost is/We"),
    ("They held face to face talks.", "held-talks held/face"),
    ("What is the capital of France?", "What-is is-capital"),
    (
        "find me the cheapest train from london to oakland",
        "find-train to-oakland",
    ),
];

#[test]
fn each_kind_of_sentence_gets_its_links() {
    let mut faults = Vec::new();
    for (sentence, pairs) in CASES {
        let analysis = BUNDLED.parse(sentence);
        if !analysis.is_complete() {
            faults.push(format!("{sentence} is not complete"));
            continue;
        }
        assert_sound(sentence, analysis.linkage().unwrap());
        let found = links(&analysis);
        for pair in pairs.split(' ') {
            let (left, right) = pair.rsplit_once(['-', '/']).unwrap();
            let joins = |link: &String| {
                link.starts_with(&format!("{left} ")) && link.ends_with(&format!(" {right}"))
            };
            if found.iter().any(joins) == pair.contains('/') {
                faults.push(format!("{sentence} breaks {pair}: {found:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
