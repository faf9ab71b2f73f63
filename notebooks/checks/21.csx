// The checks for chapter 21. Reading on spoils the exercises.
var u = new Variable("u");
var a = new Parameter("a", 1.1);
var b = new Parameter("b", 0.7);
var c = new Parameter("c", 1);
var d = new Parameter("d", 1.2);
var k = new Parameter("k", 0.5);
var V = new Parameter("V", 2);
var C = new Parameter("C", 6);
var w = new Parameter("w", 5);

Exercise("21-step", answer: "shareNext", points: 1)
    .Vary("share", 0.6, from: 0.4, to: 0.9, step: 0.005)
    .Expects(given =>
    {
        var (p, q) = (given["share"], 1 - given["share"]);
        var (ofA, ofB) = (2 * p * p + p * q, 3 * p * q + 0.5 * q * q);
        return Expect
            .Number(ofA / (ofA + ofB), within: 0.0005)
            .Mistake(
                ofA,
                "That is A's offspring per member of the population. "
                    + "To get a share, divide by the offspring of both strategies."
            )
            .Mistake(
                ofA / p / (ofA / p + ofB / q),
                "You compared the payoffs as if the strategies were equally common. "
                    + "Weight each payoff by its strategy's share."
            )
            .Mistake(
                (2 * p * p + 3 * p * q) / (ofA + ofB),
                "You have exchanged c and d. When A meets B, A gets 1 and B gets 3."
            )
            .Otherwise("Work out the average payoff of each strategy first. Then find A's part of all the offspring.");
    });

Exercise("21-outcomes", answer: "gameOutcomes", points: 1)
    .Expects(
        Expect
            .Choices(["B", "bistability", "coexistence"])
            .Among("A", "B", "coexistence", "bistability")
            .Synonyms("A", "A dominates", "strategy A", "strategy A dominates")
            .Synonyms("B", "B dominates", "strategy B", "strategy B dominates")
            .Synonyms("coexistence", "coexist", "stable mixture")
            .Synonyms("bistability", "bistable")
            .Mistake(
                ["A", "bistability", "coexistence"],
                "In game 1 a population of A does better than one of B, but that does not decide. "
                    + "Compare the two strategies against the same partner."
            )
            .Mistake(
                ["B", "coexistence", "bistability"],
                "Games 2 and 3 both have a mixed fixed point. It is stable when each strategy can invade the other."
            )
            .Mistake(
                ["B", "A", "coexistence"],
                "In game 2, A has the largest payoff in the table. But can a rare A invade? It meets only B."
            )
            .Otherwise("For each game ask two questions: is c above b, and is d above a?")
    );

Exercise("21-threshold", answer: "criticalShare", points: 1)
    .Vary("a", 3.5, from: 2.2, to: 4.5, step: 0.02)
    .Expects(given =>
    {
        var share = new Flow { [u] = given["a"] * u + (1 - u) - 2 }.Equilibria(u.In(0, 1))[0][u];
        return Expect
            .Number(share, within: 0.001)
            .Mistake(
                1 - share,
                "That is the share of loners at the threshold. The question asks for the share who work together."
            )
            .Mistake(2 / given["a"], "A hunter who meets a loner still gets 1. Include that in the average payoff.")
            .Otherwise("Write the average payoff of A when its share is u, and set it equal to the loners' payoff.");
    });

Exercise("21-hawks", answer: "hawkShare", points: 2)
    .Expects(
        Expect
            .Formula(
                (w + V / 2 - (w + V)) / (w + (V - C) / 2 + w + V / 2 - (w + V) - w),
                V.In(1, 3),
                C.In(4, 9),
                w.In(5, 9)
            )
            .Mistake(1 - V / C, "That is the share of doves. Should costlier fights give more hawks, or fewer?")
            .Mistake(C / V, "That is above 1, so it cannot be a share. Check which way up your fraction is.")
            .Otherwise("Set au + c(1 − u) equal to du + b(1 − u). The background payoff is on both sides.")
            .WhenRight("The more dangerous a species' weapons, the less often it should use them.")
    );

Exercise("21-invader", answer: "thiefConclusion", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake("a", "They are fitter while they are rare. Whom will they rob when they are common?")
            .Mistake("b", "Selection compares neighbours. The cheating yeast spread, and the mean fitness fell.")
            .Mistake(
                "c",
                "While thieves are rare, they hardly ever meet each other. "
                    + "So the observation says nothing about those meetings."
            )
            .Otherwise("Whom does a rare mutant meet? Give one of the letters a to d.")
    );

Exercise("21-relatives", answer: "amongRelatives", points: 3)
    .Expects(_ =>
    {
        Map Replicator(Expr ofA, Expr ofB) => new Map { [u] = 1 / (1 + (1 - u) * ofB / (u * ofA)) };
        var (randomA, randomB) = (c + (a - c) * u, b + (d - b) * u);
        var (kinA, kinB) = (a + (1 - k) * (1 - u) * (c - a), b + (1 - k) * u * (d - b));
        return Expect
            .Model(
                Replicator(kinA, kinB),
                u.In(0, 1),
                a.In(0.5, 2),
                b.In(0.5, 2),
                c.In(0.5, 2),
                d.In(0.5, 2),
                k.In(0, 1)
            )
            .Mistake(Replicator(kinA, randomB), "B lives among its own kind too. Change both average payoffs.")
            .Mistake(
                Replicator(k * a + randomA, k * b + randomB),
                "A random meeting now happens only with probability 1 − k. The two probabilities must add up to 1."
            )
            .Mistake(
                new Map { [u] = u * kinA / (u * randomA + (1 - u) * randomB) },
                "The mean fitness in the denominator must use the new payoffs too."
            )
            .Mistake(new Map { [u] = u * kinA }, "That is A's offspring. Divide by the mean fitness to get a share.")
            .Otherwise(
                "Each new payoff is k times the payoff against one's own kind, plus 1 − k times the old average."
            );
    });
