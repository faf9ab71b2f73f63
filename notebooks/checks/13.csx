// The checks for chapter 13. Reading on spoils the exercises.
var N = new Variable("N");
var r = new Parameter("r", 0.5);
var K = new Parameter("K", 1);
var N0 = new Parameter("N0", 0.1);
var c = new Parameter("c", 0.05);

Exercise("13-doubling", answer: "hoursToDouble", points: 1)
    .Vary("r", 0.5, from: 0.2, to: 0.7, step: 0.005)
    .Expects(given =>
        Expect
            .Number(
                new Flow { [N] = given["r"] * N }
                    .Solve([1], until: 100, stopWhen: N >= 2)
                    .EndTime,
                within: 0.002
            )
            .Mistake(
                Log(2) / Log(1 + given["r"]),
                "That is the doubling time of a map that grows by the factor 1 + r each hour. "
                    + "A flow grows by the factor e^r."
            )
            .Mistake(
                1 / given["r"],
                "That would be right if the culture kept its first speed. But the new cells divide too."
            )
            .Mistake(2 / given["r"], "You solved rt = 2. The equation is e^(rt) = 2, so take a logarithm.")
            .Mistake(
                Math.Log10(2) / given["r"],
                "That uses the logarithm to base 10. The inverse of e^x is the natural logarithm, `Log`."
            )
            .Otherwise("Put N(t) = 2·N₀ into the solution N₀·e^(rt), and solve for t.")
    );

Exercise("13-halfway", answer: "halfwayTime", points: 2)
    .Expects(
        Expect
            .Formula(-Log(1 / (K / N0 - 1)) / r, r.In(0.1, 2), K.In(10, 20), N0.In(0.1, 4))
            .Mistake(
                Log(K / (2 * N0)) / r,
                "That is when unchecked exponential growth would reach K/2. Crowding slows the population before then."
            )
            .Mistake(
                Log(N0 / (K - N0)) / r,
                "This time is negative. Check which way up the fraction is after you divide."
            )
            .Mistake(Log((K - N0) / (2 * N0)) / r, "At N = K/2 the left side, N/(K − N), is 1 and not 1/2.")
            .Otherwise("Put N = K/2 on the left side. Then get e^(rt) alone, and take the logarithm.")
            .WhenRight(
                "Doubling the rate halves this time, but doubling a small start only brings it "
                    + "forward by one doubling time."
            )
    );

Exercise("13-steepest", answer: "rateFromCurve", points: 1)
    .Vary("gain", 60, from: 20, to: 120, step: 1)
    .Expects(given =>
        Expect
            .Number(given["gain"] / (N * (1 - N / 400)).Evaluate(N, 200), within: 0.002)
            .Mistake(
                given["gain"] / 200,
                "That is the per-capita rate at that moment, when crowding has already halved it. "
                    + "r is the rate with no crowding."
            )
            .Mistake(4 * given["gain"] / 200, "You took K to be 200. But growth is fastest at half of K.")
            .Otherwise("First find K from where growth is fastest. Then use the greatest rate, rK/4.")
    );

Exercise("13-forecast", answer: "censusLesson", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake(
                "a",
                "Can a solution of Verhulst's equation that starts below K ever cross it? "
                    + "If the counts do, the model does not hold."
            )
            .Mistake(
                "b",
                "The curve passes very close to the counts that it was given. "
                    + "No other parameters would suit those counts better."
            )
            .Mistake("d", "Malthus's forecast was further off still. One model's failure does not prove another.")
            .Otherwise("Give one of the letters a to d.")
    );

Exercise("13-rising", answer: "risingCeiling", points: 2)
    .Expects(
        Expect
            .Model(
                new Flow { [N] = r * N - r * N * N / (K + c * Time) },
                N.In(0, 3),
                r.In(0.1, 2),
                K.In(1, 2),
                c.In(0.01, 0.2),
                Time.In(0, 20)
            )
            .Mistake(
                new Flow { [N] = r * N * (1 - N / K + c * Time) },
                "C# divides before it adds, so `N / K + c * Time` is not what you mean. "
                    + "Put the new capacity in brackets."
            )
            .Mistake(
                new Flow { [N] = r * N * (1 - N / K) + c * Time },
                "That adds immigrants. It is the capacity that rises, so change K where it stands in the equation."
            )
            .Mistake(
                new Flow { [N] = r * N * (1 - N / (K + c)) },
                "That capacity is higher, but constant. It should gain c in every unit of time."
            )
            .Otherwise("Start from r·N·(1 − N/K), and replace K by the capacity at time t.")
    );
