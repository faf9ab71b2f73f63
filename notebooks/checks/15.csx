// The checks for chapter 15. Reading on spoils the exercises.
var N = new Variable("N");
var a = new Parameter("a", 1);

Exercise("15-negative", answer: "longestPositiveStep", points: 1)
    .Vary("m", 0.4, from: 0.2, to: 0.9, step: 0.005)
    .Expects(given =>
        Expect
            .Number(
                new Flow { [N] = -given["m"] }
                    .Solve([1], until: 10, stopWhen: N <= 0)
                    .EndTime,
                within: 0.002
            )
            .Mistake(
                2 / given["m"],
                "At that step the factor is −1, and the scheme stops being stable. "
                    + "It gives negative numbers well before that."
            )
            .Mistake(
                Log(2) / given["m"],
                "That is the half-life of the true solution. Ask when one Euler step takes away the whole population."
            )
            .Mistake(given["m"], "That is a rate, per day. The answer is a time, in days.")
            .Otherwise("Write one Euler step as N times a factor. For which steps is that factor at least 0?")
    );

Exercise("15-flip", answer: "eulerFlipStep", points: 1)
    .Vary("b", 0.2, from: 0.05, to: 0.75, step: 0.01)
    .Expects(given =>
    {
        var slope = (N * (N - given["b"]) * (1 - N)).Derivative(N).Evaluate(N, 1);
        return Expect
            .Number(-2 / slope, within: 0.005)
            .Mistake(
                2,
                "That limit belongs to Verhulst's equation, whose slope at 1 is −1. This flow has another slope there."
            )
            .Mistake(
                -1 / slope,
                "At that step the multiplier is 0. "
                    + "Longer steps overshoot, but the swings fade until the multiplier reaches −1."
            )
            .Mistake(2 / given["b"], "That is the limit at the equilibrium 0. Find the slope at N = 1.")
            .Otherwise("Euler's map is N + Δt·f(N), so its multiplier is 1 + Δt·f′. When is that −1 at N = 1?");
    });

Exercise("15-backward", answer: "backwardMultiplier", points: 2)
    .Expects(
        Expect
            .Formula(((a - 1 + Sqrt(Pow(1 - a, 2) + 4 * a * N)) / (2 * a)).Derivative(N).Substitute(N, 1), a.In(0.1, 6))
            .Mistake(
                1 - a,
                "That is the ordinary Euler scheme. "
                    + "Here the rate is taken at N′, so the new disturbance stands on both sides."
            )
            .Mistake(1 + a, "That is the old disturbance divided by the new one. The multiplier is the other way up.")
            .Mistake(1 / (1 - a), "Check a sign. Just above 1, the rate N′(1 − N′) is negative.")
            .Otherwise("Put N = 1 + u and N′ = 1 + u′. Drop the square of u′, and solve for u′.")
            .WhenRight("It lies between 0 and 1 for every step, as the exact multiplier does.")
    );

Exercise("15-order", answer: "stepForSevenDigits", points: 1)
    .Expects(
        Expect
            .Number(0.2 * Pow(1e-7 / 0.0064, Log(0.2 / 0.1) / Log(0.0064 / 0.0008)), within: 0.0001)
            .Mistake(
                0.1 / 8000,
                "That would be right for order 1. But halving the step did much more than halve the error."
            )
            .Mistake(
                0.1 * Pow(8000, -0.25),
                "With order 4, halving the step would divide the error by 16. By how much was it divided?"
            )
            .Mistake(
                0.1 * Pow(8000, -0.5),
                "With order 2, halving the step would divide the error by 4. By how much was it divided?"
            )
            .Mistake(
                0.1 * Pow(8000, -0.125),
                "Halving the step divides the error by 2 to the power p. You took that whole factor as the order."
            )
            .Otherwise(
                "Halving the step divides the error by 2 to the power p. "
                    + "Find p, and then the factor by which the error must still fall."
            )
    );

Exercise("15-midpoint", answer: "midpointScheme", points: 2)
    .Expects(given =>
    {
        var rate = N - N * N;
        Expr RateAfter(Expr time) => rate.Substitute(N, N + time * rate);
        return Expect
            .Model(new Map { [N] = N + a * rate * (1 + a / 2 * (1 - N)) * (1 - a / 2 * N) }, N.In(0, 1.5), a.In(0.1, 3))
            .Mistake(
                new Map { [N] = N + a / 2 * rate + a * RateAfter(a / 2) },
                "You took the whole step from the middle. The middle only supplies the rate: go back to N."
            )
            .Mistake(
                new Map { [N] = N + a * RateAfter(a) },
                "Your trial step goes all the way to the end. It should have the length a/2."
            )
            .Mistake(
                new Map { [N] = N + a / 2 * rate + a / 2 * RateAfter(a / 2) },
                "That is two Euler steps of half the length. Use the rate at the middle for the whole step, from N."
            )
            .Mistake(
                new Map { [N] = N + a * rate },
                "That is Euler's scheme. Take the rate at the estimated middle, and not at N."
            )
            .Otherwise(
                "First write the middle: N plus half a step at the present rate. "
                    + "Then put it in place of N in the rate only."
            );
    });

Exercise("15-whose", answer: "realOscillation", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake(
                "a",
                "The arithmetic is alike. But one student claims to be solving a flow of one variable. "
                    + "Can such a flow oscillate?"
            )
            .Mistake(
                "c",
                "A step is short or long only in comparison with 1/r, and bacteria grow fast. "
                    + "What would the exact solution do?"
            )
            .Mistake("d", "One of the students is free to shorten the step. Is the other?")
            .Otherwise("Ask who chose each step, the student or the organism. Give one of the letters a to d.")
    );
