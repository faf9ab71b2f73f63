// The checks for chapter 11. Reading on spoils the exercises.
var x = new Variable("x");
var r = new Parameter("r", 0.75);
var w = new Parameter("w", 0.5);
var R = new Parameter("R", 10);
var beta = new Parameter("beta", 3);

Exercise("11-run", answer: "salmonAtRest", points: 1)
    .Vary("b", 4, from: 2, to: 6.5, step: 0.05)
    .Expects(given =>
    {
        var level = new Map { [x] = given["b"] * x * Exp(-0.0002 * x) }.Simulate([1000], steps: 2000)[x][^1];
        return Expect
            .Number(level, within: 2)
            .Mistake(
                5000,
                "1/c is the place of the hump, where the most young are left. At a fixed point the growth factor is 1."
            )
            .Mistake(
                level / Log(10),
                "You used the logarithm to base 10. The inverse of the exponential is the natural logarithm."
            )
            .Mistake(
                given["b"] / 0.0002,
                "The density stands in an exponent, so you need a logarithm to bring it down."
            )
            .Otherwise("Set the growth factor b·exp(−cN) equal to 1, and solve for N.");
    });

Exercise("11-hassell", answer: "hassellMultiplier", points: 2)
    .Expects(
        Expect
            .Formula(
                (R * x / Pow(1 + x, beta)).Derivative(x).Substitute(x, Pow(R, 1 / beta) - 1),
                R.In(1.5, 30),
                beta.In(0.5, 5)
            )
            .Mistake(Pow(R, 1 / beta) - 1, "That is the fixed point. Now find the slope of the map there.")
            .Mistake(
                1 / R,
                "That is right only when beta is 1, which is the Beverton–Holt model. Keep beta as you differentiate."
            )
            .Mistake(
                beta * (Pow(R, -1 / beta) - 1),
                "One term of the product rule is missing: the factor x has a derivative too."
            )
            .Otherwise(
                "At the fixed point, (1 + x) to the power beta equals R. "
                    + "Differentiate with the product rule, and use that to simplify."
            )
            .WhenRight("It is always above 1 − β, so no fertility can make the point unstable unless β > 2.")
    );

Exercise("11-wave", answer: "fadingWavePeriod", points: 1)
    .Vary("r", 0.6, from: 0.3, to: 0.95, step: 0.01)
    .Expects(given =>
    {
        var angle = Math.Abs(((1 + Complex.Sqrt(1 - 4 * given["r"])) / 2).Phase);
        return Expect
            .Number(2 * Math.PI / angle, within: 0.005)
            .Mistake(6, "The period is 6 only at r = 1. Find the angle of the roots for your own r.")
            .Mistake(angle, "That is the angle turned in one generation. How many generations make a full turn?")
            .Mistake(Math.PI / angle, "That is the time from a peak to a trough. A full turn is 2π.")
            .Otherwise("Solve λ² − λ + r = 0. The cosine of a root's angle is its real part divided by its size.");
    });

Exercise("11-memory", answer: "longerMemory", points: 2)
    .Expects(_ =>
    {
        var (last, older) = (x.Delayed(1), x.Delayed(2));
        var felt = last + w * (older - last);
        return Expect
            .Model(new Map { [x] = x * Exp(r) / Exp(r * felt) }, x.In(0.1, 2), r.In(0.2, 2), w.In(0, 1))
            .Mistake(
                new Map { [x] = felt * Exp(r * (1 - felt)) },
                "The parents are still the present generation. Only the density in the growth factor is delayed."
            )
            .Mistake(
                new Map { [x] = x * Exp(r * (1 - w * last - (1 - w) * older)) },
                "The weights are the wrong way round. With w = 0 you should get the old model back."
            )
            .Mistake(
                new Map { [x] = x * Exp(r * (1 - last - w * older)) },
                "The two weights must add up to 1, or the carrying capacity changes."
            )
            .Mistake(
                new Map { [x] = x * Exp(r * (1 - (1 - w) * x - w * last)) },
                "Count the delays from the parents, x, and not from their young."
            )
            .Otherwise(
                "Write the weighted average of the two past densities first. "
                    + "Then put it in the exponent, in place of the delayed density."
            );
    });

Exercise("11-limit", answer: "longMemoryLimit", points: 2)
    .Expects(_ =>
    {
        var limit = new Map { [x] = x * Exp(r * (1 - x.Delayed(2))) }
            .Bifurcations(r.In(0.2, 0.9), x.In(0.5, 2))[0]
            .Value;
        return Expect
            .Number(limit, within: 0.002)
            .Mistake(
                1,
                "That is the limit for a delay of one generation. "
                    + "With three roots, their product can be small while two of them have size 1."
            )
            .Mistake(
                0.5,
                "The first delay halved the limit, but the second does not halve it again. Compare the coefficients."
            )
            .Mistake(1 + limit, "That is s. The question asks for r.")
            .Mistake(
                4.0 / 27,
                "There the waves begin, but they still fade. Stability is lost when the roots reach size 1."
            )
            .Otherwise(
                "The cubic has no term in λ, and its λ² has the coefficient −1. That gives two equations for r and s."
            );
    });

Exercise("11-moth", answer: "mothExplanation", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake(
                "a",
                "That is overcompensation with no delay. "
                    + "A crowded year would be followed at once by a crash, not by years of decline."
            )
            .Mistake(
                "b",
                "Then about the same number would survive from any large brood. "
                    + "Can a curve that levels off give oscillations?"
            )
            .Mistake(
                "d",
                "A cycle of period 8 from a cascade of flips still goes up and down in alternate years. "
                    + "Does this record?"
            )
            .Otherwise(
                "The moth goes on falling when it is already scarce. What could cause that? "
                    + "Give one of the letters a to d."
            )
            .WhenRight(
                "A late brake gives slow waves. A parasite that builds up in outbreaks would fit too, so the "
                    + "record alone does not prove it."
            )
    );
