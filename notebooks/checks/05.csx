// The checks for chapter 05. Reading on spoils the exercises.
var P = new Parameter("P", 0.1);
var S = new Parameter("S", 0.2);
var j = new Variable("j");
var y = new Variable("y");
var g = new Parameter("g", 0.9);

Exercise("05-bird", answer: "birdMatrix", points: 1)
    .Vary("s", 0.6, from: 0.4, to: 0.9, step: 0.005)
    .Expects(given =>
    {
        var (s, grown) = (given["s"], given["s"] / 4);
        double[,] Bird(double stay, double move) =>
            new double[,]
            {
                { 0, 0, 1.5 },
                { 0.3, stay, 0 },
                { 0, move, 0.8 },
            };
        return Expect
            .Matrix(Bird(s - grown, grown), within: 0.0005)
            .Mistake(
                new double[,]
                {
                    { 0, 0.3, 0 },
                    { 0, s - grown, grown },
                    { 1.5, 0, 0.8 },
                },
                "Rows and columns are swapped. A column is the stage now, and a row is the stage next year."
            )
            .Mistake(Bird(0.75, 0.25), "In your matrix no subadult dies. Only the survivors stay or move on.")
            .Mistake(
                Bird(s, 0.25),
                "The quarter is a share of the survivors. The two entries in the subadults' column must add up to s."
            )
            .Mistake(Bird(s, grown), "The subadults that become adults are counted twice: they cannot also stay.")
            .Otherwise(
                "Draw the life cycle first: it has five arrows. "
                    + "An arrow from stage j to stage i goes in row i and column j."
            );
    });

Exercise("05-founders", answer: "colonySizeRatio", points: 1)
    .Vary("count", 50, from: 20, to: 120, step: 1)
    .Expects(given =>
    {
        var count = given["count"];
        var beetle = new ProjectionMatrix(
            new double[,]
            {
                { 0, 4, 3 },
                { 0.5, 0, 0 },
                { 0, 0.25, 0 },
            }
        );
        var ratio =
            beetle.Project([0, count, 10], steps: 300).Totals[300]
            / beetle.Project([100, 0, 0], steps: 300).Totals[300];
        return Expect
            .Number(ratio, within: 0.005)
            .Mistake(
                (count + 10) / 100,
                "That is the ratio of the head counts. Beetles of different ages add different amounts to the future."
            )
            .Mistake(1 / ratio, "That is the first colony divided by the second. Turn it over.")
            .Mistake(
                (4 * count + 30) / 100,
                "You weighted each beetle by next year's births alone. "
                    + "A reproductive value counts survival too, and divides by λ."
            )
            .Mistake(
                (0.24 * count + 0.4) / 72,
                "Those weights are the stable shares w. You need the values v, from vA = λv."
            )
            .Otherwise(
                "Solve vA = λv column by column, with the first value 1. "
                    + "Then compare the total values of the two groups of founders."
            );
    });

Exercise("05-grandmothers", answer: "grandmotherLesson", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake(
                "a",
                "That is true inside the model. But in this study, what happens to the calves when the old females die?"
            )
            .Mistake(
                "b",
                "A large share says that they are common. "
                    + "Does any entry of the matrix depend on how many of them there are?"
            )
            .Mistake(
                "c",
                "No arrow leads back from the last stage. Would more survivors there add a single calf in the matrix?"
            )
            .Otherwise("Ask which assumption of the model the study tests, and give one of the letters a to d.")
            .WhenRight("A reproductive value counts only the contributions that the matrix has arrows for.")
    );

Exercise("05-break-even", answer: "breakEvenBirths", points: 2)
    .Expects(
        Expect
            .Formula(1 / P - S / P, P.In(0.05, 1), S.In(0, 0.95))
            .Mistake(
                1 / P,
                "That would be right if every adult died after breeding once. Adults that survive breed again."
            )
            .Mistake((1 + S) / P, "Check a sign. Should adults that live longer need more young each year, or fewer?")
            .Mistake((S - 1) / P, "That is negative, since S < 1. Check the signs in the determinant.")
            .Mistake(
                1 / (P * S),
                "With S = 0 this asks for infinitely many young. But an adult breeds once even if it does not survive."
            )
            .Otherwise("Write det(λI − A) = 0, put λ = 1, and solve for F.")
            .WhenRight("The new adults that each adult supplies, PF, just replace the share 1 − S that dies.")
    );

Exercise("05-loops", answer: "lifeCycleKinds", points: 2)
    .Expects(
        Expect
            .Choices(["imprimitive", "primitive", "reducible"])
            .Among("primitive", "imprimitive", "reducible")
            .Synonyms(
                "primitive",
                "primitive and irreducible",
                "irreducible and primitive",
                "irreducible primitive",
                "primitive irreducible"
            )
            .Synonyms(
                "imprimitive",
                "imprimitive but irreducible",
                "irreducible but imprimitive",
                "imprimitive and irreducible",
                "irreducible and imprimitive",
                "imprimitive irreducible",
                "irreducible imprimitive",
                "irreducible but not primitive"
            )
            .Synonyms("reducible", "not irreducible")
            .Mistake(
                ["primitive", "primitive", "reducible"],
                "Two breeding classes are not always enough. How long are the two loops of the first graph?"
            )
            .Mistake(
                ["imprimitive", "primitive", "primitive"],
                "Test for irreducibility first. In the third graph, where can you go from class 4?"
            )
            .Mistake(
                ["imprimitive", "imprimitive", "reducible"],
                "A primitive matrix needs no loop of length 1. "
                    + "Do the loop lengths of the second graph have a common factor?"
            )
            .Otherwise(
                "First ask whether every class leads back to class 1. If so, list the loops: "
                    + "births in class k close a loop of length k."
            )
    );

Exercise("05-slow", answer: "slowDevelopers", points: 2)
    .Expects(
        Expect
            .Model(
                new Map { [j] = 10 * y + j / 10 - g * j / 10, [y] = (g * j + 2 * y) / 10 },
                j.In(0, 100),
                y.In(0, 10),
                g.In(0, 1)
            )
            .Mistake(
                new Map { [j] = 10 * y, [y] = 0.1 * g * j + 0.2 * y },
                "The survivors that do not mature have vanished. They belong in next year's juveniles."
            )
            .Mistake(
                new Map { [j] = 10 * y + (1 - g) * j, [y] = 0.1 * g * j + 0.2 * y },
                "The juveniles that stay must survive the year too."
            )
            .Mistake(
                new Map { [j] = 10 * y + (1 - g) * j, [y] = g * j + 0.2 * y },
                "Now no juvenile dies. Share out only the tenth that survive."
            )
            .Otherwise("Split the 0.1·j survivors into two parts, and add one part to each equation.")
    );
