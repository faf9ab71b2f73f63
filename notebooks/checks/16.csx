// The checks for chapter 16. Reading on spoils the exercises.
var x = new Variable("x");
var y = new Variable("y");
var u = new Variable("u");
var v = new Variable("v");
var p = new Parameter("p", 0.3);
var q = new Parameter("q", 0.5);
var k = new Parameter("k", 1);

Exercise("16-jacobian", answer: "insectJacobian", points: 1)
    .Vary("k", 6, from: 3, to: 10, step: 0.1)
    .Expects(given =>
    {
        var insect = new Flow { [x] = given["k"] * y - 2 * x, [y] = x - y - y * y };
        var rest = insect.Solve([1, 1], until: 300).Final;
        var slopes = insect.Jacobian(rest);
        return Expect
            .Matrix(slopes, within: 0.01)
            .Mistake(
                new[,]
                {
                    { slopes[0, 0], slopes[1, 0] },
                    { slopes[0, 1], slopes[1, 1] },
                },
                "Your rows and columns are exchanged. The first row holds both slopes of dx/dt."
            )
            .Mistake(
                insect.Jacobian([0, 0]),
                "That is the Jacobian at (0, 0). Find the other equilibrium, and keep the slope of −y²."
            )
            .Mistake(insect.Jacobian([rest[0], rest[1] / 2]), "Three entries are right. Check the derivative of y².")
            .Otherwise(
                "Get x from the first equation, and put it into the second to find y. "
                    + "Then differentiate each equation by x and by y."
            );
    });

Exercise("16-portraits", answer: "portraitNames", points: 1)
    .Expects(
        Expect
            .Choices(["saddle", "focus", "node"])
            .Among("node", "saddle", "focus", "centre")
            .Synonyms("node", "stable node", "node (stable)", "nodal sink")
            .Synonyms("saddle", "saddle point", "unstable saddle", "saddle (unstable)")
            .Synonyms("focus", "stable focus", "focus (stable)", "spiral", "stable spiral", "spiral sink")
            .Synonyms("centre", "center")
            .Mistake(
                ["node", "focus", "node"],
                "A negative diagonal is not enough. Find the determinant of the first matrix."
            )
            .Mistake(
                ["saddle", "saddle", "node"],
                "The diagonal entries are not the eigenvalues. "
                    + "Find the determinant of the second matrix, and mind the signs."
            )
            .Mistake(
                ["saddle", "focus", "focus"],
                "Opposite signs off the diagonal do not always give rotation. "
                    + "Compare tr² with 4·det for the third matrix."
            )
            .Otherwise(
                "For each matrix find the trace and the determinant. "
                    + "Look at the sign of det first, then compare tr² with 4·det."
            )
    );

Exercise("16-period", answer: "yearsBetweenPeaks", points: 1)
    .Vary("q", 0.34, from: 0.2, to: 0.8, step: 0.01)
    .Expects(given =>
    {
        var run = new Flow { [u] = v, [v] = -given["q"] * u - 0.6 * v }.Solve([1, 0], until: 60);
        var crossings = run.TimesWhen(u < 0);
        var period = crossings[1] - crossings[0];
        return Expect
            .Number(period, within: 0.01)
            .Mistake(
                2 * Math.PI / Sqrt(given["q"]),
                "That is the period with no friction. Friction changes the imaginary part of the eigenvalues too."
            )
            .Mistake(
                2 * Math.PI / period,
                "That is β, the imaginary part, in radians per year. How long does a whole turn take?"
            )
            .Mistake(
                period / 2,
                "That is half the period. Did you divide the square root by 2, and take a whole turn as 2π?"
            )
            .Otherwise("Solve λ² + 0.6λ + q = 0. The imaginary part of λ gives the period.");
    });

Exercise("16-spiral", answer: "leastSpiralStrength", points: 2)
    .Expects(
        Expect
            .Formula(Pow(k + p, 2) / 4 - k * p, k.In(1, 3), p.In(0.1, 0.9))
            .Mistake(Pow(k + p, 2) / 4, "The determinant is no longer q alone: the diagonal now adds a product to it.")
            .Mistake(p * p / 4, "That is the value for k = 0. The new term changes the top left entry of the Jacobian.")
            .Mistake(Pow(k - p, 2), "Nearly. The roots are complex when tr² < 4·det: you have lost the 4.")
            .Otherwise(
                "Find the Jacobian at (1, 0), using the product rule for its first entry. Then solve tr² = 4·det for q."
            )
            .WhenRight("When the two kinds of damping are equal, any q at all gives a spiral.")
    );

Exercise("16-valley", answer: "sprayedValley", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake(
                "a",
                "Around a stable focus with no forcing, each outbreak is smaller than the last. Do these fade?"
            )
            .Mistake("b", "A centre would keep the new timing. But would it find its old height again?")
            .Mistake(
                "d",
                "Forcing would bring back the old height. But all the valleys have the same weather: "
                    + "could one stay out of step?"
            )
            .Otherwise(
                "The valley forgot the change in height, and remembered the change in timing. "
                    + "Give one of the letters a to d."
            )
    );

Exercise("16-van-der-pol", answer: "vanDerPolFlow", points: 2)
    .Expects(
        Expect
            .Model(
                new Flow { [u] = v, [v] = p * v - p * u * u * v - q * u },
                u.In(-3, 3),
                v.In(-3, 3),
                p.In(0.1, 2),
                q.In(0.1, 2)
            )
            .Mistake(
                new Flow { [u] = v, [v] = p * (u * u - 1) * v + q * u },
                "Get u″ alone on the left. Both terms change sign as they cross to the right."
            )
            .Mistake(
                new Flow { [u] = v, [v] = p * (u * u - 1) * v - q * u },
                "Check the sign of the friction term after you move it to the right side."
            )
            .Mistake(
                new Flow { [u] = v, [v] = -p * (u * u - 1) - q * u },
                "The friction term has lost its factor u′. What is that called now?"
            )
            .Otherwise(
                "The first equation only says what v means. For the second, v′ is u″: solve the given equation for it."
            )
    );
