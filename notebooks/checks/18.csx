// The checks for chapter 18. Reading on spoils the exercises.
var x = new Variable("x");
var y = new Variable("y");
var N = new Variable("N");
var P = new Variable("P");
var R = new Parameter("R", 2);
var a = new Parameter("a", 0.1);
var c = new Parameter("c", 1);
var g = new Parameter("g", 0.4);

Exercise("18-spray", answer: "pestAfterSpray", points: 1)
    .Vary("h", 0.2, from: 0.05, to: 0.45, step: 0.005)
    .Expects(given =>
    {
        var h = given["h"];
        var sprayed = new Map { [x] = (1 - h) * (2 * x - 0.05 * x * y), [y] = (1 - h) * (0.5 * y + 0.01 * x * y) };
        var shared = sprayed.Equilibria(x.In(1, 500), y.In(0.1, 100))[0];
        return Expect
            .Number(shared[x], within: 0.05)
            .Mistake(
                50 * (1 - h),
                "That is the effect of one spraying. At the new equilibrium, the predator's whole growth factor, "
                    + "spray included, must be 1."
            )
            .Mistake(50, "The pest's level is set by the predator's equation, and the spray changes that equation too.")
            .Mistake(
                50 + 100 * h,
                "You subtracted h from the growth factor. The spray comes at the end of the step, so it "
                    + "multiplies the whole factor by the share that survives."
            )
            .Mistake(shared[y], "That is the predator's level. The pest's level comes from the predator's equation.")
            .Otherwise(
                "Multiply the predator's growth factor by the share that survives the spray, set the "
                    + "result to 1, and solve for x."
            )
            .WhenRight(
                "The spray raises the pest's equilibrium: "
                    + "a predator that is also poisoned needs more food to replace itself."
            );
    });

Exercise("18-jacobian", answer: "crowdedPreyJacobian", points: 2)
    .Expects(given =>
    {
        var model = new Map { [x] = 2.5 * x * (1 - x) - x * y, [y] = 2 * x * y };
        var slopes = model.Jacobian(model.Equilibria(x.In(0.01, 1), y.In(0.01, 1))[0].State);
        return Expect
            .Matrix(slopes, within: 0.001)
            .Mistake(
                new double[,]
                {
                    { slopes[0, 0], slopes[1, 0] },
                    { slopes[0, 1], slopes[1, 1] },
                },
                "Rows and columns are exchanged. The first row holds both slopes of the prey's equation."
            )
            .Mistake(
                new double[,]
                {
                    { 0, slopes[0, 1] },
                    { slopes[1, 0], slopes[1, 1] },
                },
                "Check the top left entry. The term −xy also changes with x."
            )
            .Mistake(
                new double[,]
                {
                    { 1, slopes[0, 1] },
                    { slopes[1, 0], slopes[1, 1] },
                },
                "The top left entry is 1 only when the prey's growth factor does not depend on x. Here it does."
            )
            .Mistake(
                model.Jacobian([0.6, 0]),
                "That is the Jacobian where the prey live alone. Find the equilibrium with y above 0."
            )
            .Otherwise(
                "The predator's equation gives x*, and the prey's then gives y*. "
                    + "Differentiate first, and put those numbers in afterwards."
            );
    });

Exercise("18-release", answer: "waspsNeeded", points: 1)
    .Vary("a", 0.05, from: 0.02, to: 0.09, step: 0.001)
    .Expects(given =>
        Expect
            .Number(
                new Flow { [x] = -given["a"] * x }
                    .Solve([1], until: 200, tolerance: 1e-9, stopWhen: x < 0.05)
                    .EndTime,
                within: 0.05
            )
            .Mistake(
                0.95 / given["a"],
                "That would do if no host were ever found twice. Random searchers repeat one another's work."
            )
            .Mistake(
                -Log(0.95) / given["a"],
                "With so few wasps, 95 % of the hosts escape. The exponential is the share that is not found."
            )
            .Mistake(
                Math.Log10(20) / given["a"],
                "You used the logarithm to base 10. To undo an exponential, use the natural logarithm."
            )
            .Otherwise("Set the share that escapes equal to 0.05, and take logarithms of both sides.")
    );

Exercise("18-gather", answer: "gatheredDeterminant", points: 3)
    .Expects(given =>
    {
        var escape = 1 / Sqrt(1 + 2 * P);
        var (hosts, wasps) = (R * N * escape, N * (1 - escape));
        Expr AtEquilibrium(Expr formula) => formula.Substitute(N, R * (R + 1) / 2).Substitute(P, (R * R - 1) / 2);
        var along = AtEquilibrium(hosts.Derivative(N) * wasps.Derivative(P));
        var across = AtEquilibrium(hosts.Derivative(P) * wasps.Derivative(N));
        return Expect
            .Formula(along - across, R.In(1.1, 10))
            .Mistake(
                R * Log(R) / (R - 1),
                "That is the determinant for random search. Here the equilibrium has √(1 + 2aP) = R, with no logarithm."
            )
            .Mistake(
                along + across,
                "Check a sign. More wasps mean fewer hosts, so the top right entry is negative, and the "
                    + "determinant subtracts its product."
            )
            .Mistake(
                1 + along,
                "That is the trace. The determinant is the product of the diagonal, less the product "
                    + "of the other two entries."
            )
            .Mistake(
                (along - across) / 2,
                "A factor is missing. By the chain rule, differentiating 1 + 2aP brings out 2a."
            )
            .Otherwise(
                "The hosts' equation gives √(1 + 2aP) = R. Find aP and then aN from it. "
                    + "The slope of 1/√(1 + 2aP) is −a divided by the cube of the root."
            )
            .WhenRight(
                "It is below 1 for every R > 1. Uneven attack steadies the pair, with no crowding of the hosts."
            );
    });

Exercise("18-invade", answer: "greenhouseFates", points: 1)
    .Expects(
        Expect
            .Choices(["steady", "invasion", "swings"])
            .Among("steady", "swings", "invasion")
            .Synonyms("steady", "settle", "settles")
            .Synonyms("swings", "swing", "oscillate", "oscillates", "oscillation", "oscillations")
            .Synonyms("invasion", "invade", "invades")
            .MistakeWhen<string[]>(
                words => words.Length == 3 && words[0].Trim() == "invasion",
                "Many hosts are not enough. How many of them does one wasp find in greenhouse 1?"
            )
            .Mistake(
                ["steady", "invasion", "steady"],
                "There are two eigenvalues. In greenhouse 3, look at the one that belongs to the hosts alone."
            )
            .Mistake(
                ["steady", "invasion", "invasion"],
                "The equilibrium of greenhouse 3 is unstable, but which eigenvalue makes it so? "
                    + "Can a wasp replace herself there?"
            )
            .Mistake(
                ["swings", "invasion", "swings"],
                "In greenhouse 1 the hosts' multiplier is negative, but what is its size? Do the swings last?"
            )
            .Otherwise("For each greenhouse work out both eigenvalues, 1 − r and aK, and compare their sizes with 1.")
    );

Exercise("18-fertiliser", answer: "fertiliserEffect", points: 1)
    .Expects(
        Expect
            .Choice("d")
            .Mistake(
                "a",
                "A wasp replaces herself at a certain number of hosts. "
                    + "Does that number double when the plants are richer?"
            )
            .Mistake("b", "A lone wasp finds aK hosts. Does a larger K make that harder or easier?")
            .Mistake(
                "c",
                "The first half is right. If K doubles and N* hardly changes, what happens to N*/K, and to the "
                    + "crowding that steadies the hosts?"
            )
            .Otherwise(
                "Decide which species sets the level of the hosts, and then what happens to N*/K. "
                    + "Give one of the letters a to d."
            )
            .WhenRight("More food makes the pair less steady. This is called the paradox of enrichment.")
    );

Exercise("18-refuge", answer: "refugeModel", points: 2)
    .Expects(given =>
    {
        var found = (1 - g) * N * (1 - Exp(-a * P));
        return Expect
            .Model(
                new Map { [N] = R * (N - found), [P] = c * found },
                N.In(1, 50),
                P.In(0, 20),
                R.In(1, 3),
                a.In(0.01, 0.3),
                c.In(0.5, 3),
                g.In(0, 1)
            )
            .Mistake(
                new Map { [N] = R * (N - found), [P] = c * N * (1 - Exp(-a * P)) },
                "The hosts are right. But wasps can come only from the hosts that are not hidden."
            )
            .Mistake(
                new Map { [N] = R * (1 - g) * N * Exp(-a * P), [P] = c * found },
                "The hidden hosts have vanished from your model. They survive, and breed."
            )
            .Mistake(
                new Map { [N] = g * N + R * (1 - g) * N * Exp(-a * P), [P] = c * found },
                "The hidden hosts leave R young each, like the other survivors."
            )
            .Mistake(
                new Map { [N] = R * N * Exp(-a * (1 - g) * P), [P] = c * N * (1 - Exp(-a * (1 - g) * P)) },
                "That makes every host a little safer, which is only a smaller a. "
                    + "In a refuge, some hosts are wholly safe."
            )
            .Otherwise(
                "Split the hosts into three groups: hidden, exposed but missed, and found. "
                    + "Two groups make hosts, and one makes wasps."
            );
    });
