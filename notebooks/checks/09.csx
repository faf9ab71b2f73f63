// The checks for chapter 09. Reading on spoils the exercises.
var x = new Variable("x");
var r = new Parameter("r", 3.2);
var s = new Parameter("s", 1.5);
var c = new Parameter("c", 1);

Exercise("09-crowded", answer: "crowdedGeneration", points: 1)
    .Vary("r", 3.3, from: 3.02, to: 3.44, step: 0.005)
    .Expects(given =>
    {
        var run = new Map { [x] = given["r"] * x * (1 - x / 1000) }.Simulate([500], steps: 3000)[x];
        var (low, high) = (Math.Min(run[^1], run[^2]), Math.Max(run[^1], run[^2]));
        return Expect
            .Number(high, within: 0.2)
            .Mistake(low, "That is the sparse generation. How many offspring does it leave?")
            .Mistake(
                1000 * (1 - 1 / given["r"]),
                "That is the fixed point, which is unstable here. The cycle has one point on each side of it."
            )
            .MistakeWhen<double>(
                share => Abs(share - high / 1000) < 0.01,
                "That is the share x = N/M. Turn it back into beetles."
            )
            .Otherwise("In x = N/M, the cycle's points solve f(f(x)) = x but not f(x) = x. Take the larger one.");
    });

Exercise("09-multiplier", answer: "twoCycleMultiplier", points: 2)
    .Expects(
        Expect
            .Formula(
                (1 - c * Pow(1 - c * x * x, 2)).Derivative(x).Substitute(x, (1 + Sqrt(4 * c - 3)) / (2 * c)),
                c.In(0.8, 2)
            )
            .Mistake(
                (1 - c) / (c * c),
                "That is the product pq of the points. The multiplier is the product of the slopes at those points."
            )
            .Mistake(
                4 * c - 4,
                "Check the sign. Each of the two slopes carries a minus sign, and a newly born "
                    + "2-cycle has the multiplier +1."
            )
            .Mistake(
                1 - Sqrt(1 + 4 * c),
                "That is the multiplier of the positive fixed point. A cycle needs the slopes at both of its points."
            )
            .Otherwise(
                "The slope at x is −2cx, so you need only pq. After adding the equations, use p² + q² = (p + q)² − 2pq."
            )
            .WhenRight("It falls from 1 to −1 as c goes from 3/4 to 5/4, where this cycle flips in its turn.")
    );

Exercise("09-count", answer: "solutionsAndVisits", points: 1)
    .Expects(_ =>
    {
        var map = new Map { [x] = 3.56 * x * (1 - x) };
        var solutions = new[] { 1, 2, 4, 8 }.Sum(period => period * map.Cycles(period, x.In(0, 1)).Count);
        var visits = map.Simulate([0.5], steps: 2000)[x]
            .TakeLast(64)
            .Select(value => Math.Round(value, 6))
            .Distinct()
            .Count();
        return Expect
            .Numbers([solutions, visits], within: 0)
            .MistakeWhen<double[]>(
                pair => pair is [_, 6],
                "A flip splits every point of the cycle in two. It does not just add two points."
            )
            .MistakeWhen<double[]>(
                pair => pair is [_, > 8],
                "The older cycles still exist, but they repel. A population settles only on the stable one."
            )
            .Mistake(
                [8, 8],
                "A point that is back after 1, 2 or 4 steps is also back after 8, whether it is stable or not."
            )
            .MistakeWhen<double[]>(pair => pair is [14 or 15, 8], "Nearly. Have you counted both fixed points?")
            .Otherwise(
                "List the fixed points, and the cycle that each flip made. Which are back after 8 steps? "
                    + "Which is stable?"
            );
    });

Exercise("09-cascade", answer: "cascadeEnd", points: 2)
    .Vary("second flip", 2.5, from: 2.3, to: 2.9, step: 0.005)
    .Expects(given =>
    {
        var gap = given["second flip"] - 2;
        var end = 2 + Enumerable.Range(0, 30).Sum(k => gap / Pow(4.6692, k));
        return Expect
            .Number(end, within: 0.002)
            .Mistake(
                given["second flip"] + gap / 4.6692,
                "That is the third flip. Infinitely many more follow it: add up all the gaps."
            )
            .Mistake(end - 2, "That is the sum of all the gaps. They start from the first flip, not from 0.")
            .Mistake(end + gap, "You have counted the first gap twice. It ends at the second flip.")
            .Otherwise("The gaps form a geometric series, and 1 + a + a² + … = 1/(1 − a) when |a| < 1.");
    });

Exercise("09-name", answer: "threeChanges", points: 2)
    .Expects(
        Expect
            .Choices(["flip", "fold", "transcritical"])
            .Among("fold", "flip", "pitchfork", "transcritical")
            .Synonyms(
                "fold",
                "fold bifurcation",
                "saddle-node",
                "saddle-node bifurcation",
                "tangent",
                "tangent bifurcation"
            )
            .Synonyms("flip", "flip bifurcation", "period doubling", "period-doubling bifurcation")
            .Synonyms("pitchfork", "pitchfork bifurcation")
            .Synonyms("transcritical", "transcritical bifurcation")
            .Mistake(
                ["pitchfork", "fold", "transcritical"],
                "After a pitchfork, a population settles on one of two levels. In experiment 1 it visits both in turn."
            )
            .Mistake(
                ["flip", "transcritical", "fold"],
                "At a fold, the stable state vanishes while it is still far from zero. "
                    + "In which experiment is there a jump?"
            )
            .Mistake(
                ["flip", "fold", "fold"],
                "In experiment 3 there is no jump: the stable level goes all the way down to meet the fixed point at 0."
            )
            .Mistake(
                ["flip", "transcritical", "transcritical"],
                "A transcritical change is gradual, and can be undone. Is that true of experiment 2?"
            )
            .Otherwise(
                "Sketch each experiment as a branch diagram. "
                    + "Does the stable branch split, end, or cross another branch?"
            )
    );

Exercise("09-seasons", answer: "springToSpring", points: 2)
    .Expects(
        Expect
            .Model(
                new Map { [x] = s * r * (x - x * x) - s * Pow(r * (x - x * x), 2) },
                x.In(0, 1),
                r.In(1, 4),
                s.In(1, 4)
            )
            .Mistake(
                new Map { [x] = r * s * x * (1 - x) * (1 - s * x * (1 - x)) },
                "The seasons are in the wrong order. The spring generation breeds first, with the factor r."
            )
            .Mistake(
                new Map { [x] = r * s * Pow(x * (1 - x), 2) },
                "You multiplied the two rules. Put the result of the first into the second instead."
            )
            .Mistake(
                new Map { [x] = r * s * x * (1 - x) * (1 - x) },
                "The summer generation is crowded by its own number y, not by the spring's x."
            )
            .Mistake(
                new Map { [x] = r * s * x * (1 - x) },
                "Crowding acts in both generations. Here it acts only in spring."
            )
            .Otherwise("Write `var y = r * x * (1 - x);` first, and then use y in the map.")
    );
