// The checks for chapter 23. Reading on spoils the exercises.
var S = new Variable("S");
var I = new Variable("I");
var z = new Variable("z");
var beta = new Parameter("beta", 0.0005);
var gamma = new Parameter("gamma", 0.2);
var w = new Parameter("w", 0.01);
var N = new Parameter("N", 1000);

Exercise("23-vaccine", answer: "coverageNeeded", points: 1)
    .Vary("R0", 4, from: 1.5, to: 6, step: 0.05)
    .Expects(given =>
    {
        var share = new Flow { [z] = given["R0"] * (1 - 0.9 * z) - 1 }.Equilibria(z.In(0, 1))[0][z];
        return Expect
            .Number(share, within: 0.001)
            .Mistake(
                0.9 * share,
                "That is the share who must be immune. Some vaccinations fail, so more people need one."
            )
            .Mistake(
                0.81 * share,
                "A vaccine that sometimes fails needs more doses, not fewer. "
                    + "Check whether to multiply or divide by 0.9."
            )
            .Mistake(1 / given["R0"], "That is the share who may stay susceptible.")
            .Otherwise(
                "If a share p is vaccinated, what share is still susceptible? "
                    + "Multiply that by R₀, and set the result to 1."
            );
    });

Exercise("23-survey", answer: "r0FromSurvey", points: 2)
    .Expects(
        Expect
            .Formula(Log(Pow(1 - z, -1 / z)), z.In(0.05, 0.95))
            .Mistake(
                1 / (1 - z),
                "That assumes that the epidemic stopped at the threshold. "
                    + "It overshoots, so use the final size equation."
            )
            .Mistake(-Log(z) / (1 - z), "z is the share who were infected. The share who were spared, S∞/N, is 1 − z.")
            .Mistake(Log(1 - z) / z, "The logarithm of a number below 1 is negative, and R₀ is not. Check the sign.")
            .Otherwise("Put S∞ = (1 − z)N into the equation, divide by N, and take logarithms.")
    );

Exercise("23-peak", answer: "peakMeaning", points: 1)
    .Expects(
        Expect
            .Choice("a")
            .Mistake("b", "At the peak S equals γ/β. In the village that was 400 people out of 1000.")
            .Mistake(
                "c",
                "At the threshold the cases stop increasing. "
                    + "That means new infections equal recoveries, not that they are zero."
            )
            .Mistake("d", "β never changes in this model. What does change as the epidemic goes on?")
            .Otherwise("What does dI/dt = 0 say about infections and recoveries? Give one of the letters a to d.")
    );

Exercise("23-flatten", answer: "flattenedPeak", points: 2)
    .Vary("cut", 0.4, from: 0.1, to: 0.7, step: 0.005)
    .Expects(given =>
    {
        double Peak(double rate) =>
            new Flow { [S] = -rate * S * I, [I] = (rate * S - 0.1) * I }
                .Solve([9990, 10], until: 2000)
                .Peak(I)
                .Value;
        var rate = 0.00005 * (1 - given["cut"]);
        return Expect
            .Number(Peak(rate), within: 1)
            .Mistake(Peak(0.00005), "That is the peak with no distancing. Lower β first.")
            .Mistake(
                Peak(0.00005 * given["cut"]),
                "You cut β to that share. It is cut by that share, so what remains is 1 minus it."
            )
            .Mistake(
                Peak(0.00005) * (1 - given["cut"]),
                "The peak is not proportional to β. Find the new threshold, and follow the path to it."
            )
            .Mistake(0.1 / rate, "That is S at the peak. The question asks for I.")
            .Otherwise(
                "Find the new threshold γ/β, and put it for S in the formula of the path. "
                    + "Or solve the flow for long enough, and ask for its `Peak`."
            );
    });

Exercise("23-fading", answer: "fadingImmunity", points: 2)
    .Expects(_ =>
    {
        Flow With(Expr toS, Expr toI) => new Flow { [S] = toS - beta * I * S, [I] = I * (beta * S - gamma) + toI };
        return Expect
            .Model(
                With(w * N - w * (S + I), 0),
                S.In(0, 500),
                I.In(0, 300),
                beta.In(0.0001, 0.001),
                gamma.In(0.1, 0.5),
                w.In(0.005, 0.1),
                N.In(800, 1200)
            )
            .Mistake(
                With(w * I, 0),
                "It is the removed who lose their immunity, not the infectious. There are N − S − I of them."
            )
            .Mistake(With(w * (N - S), 0), "N − S counts the infectious as well as the removed.")
            .Mistake(
                With(w * (N - S - I), -w * (N - S - I)),
                "These people leave the removed class, which has no equation. The equation for I does not change."
            )
            .Mistake(With(N - S - I + w, 0), "w is a rate for each removed person, so multiply by it.")
            .Otherwise("Add one term to dS/dt: the rate w times the number of removed people.");
    });
