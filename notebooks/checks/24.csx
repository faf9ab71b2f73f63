// The checks for chapter 24. Reading on spoils the exercises.
var N = new Variable("N");
var y = new Variable("y");
var r = new Parameter("r", 0.03);
var K = new Parameter("K", 300);
var T = new Parameter("T", 2000);
var w = new Parameter("w", 10);
var m = new Parameter("m", 0.005);
var h = new Parameter("h", 5);
var q = new Parameter("q", 0.5);

Exercise("24-gap", answer: "colonyGrowthRate", points: 1)
    .Vary("count", 200, from: 160, to: 320, step: 2)
    .Expects(given =>
    {
        var factor = given["count"] / 120;
        var yearly = Pow(factor, 1.0 / 7);
        return Expect
            .Number(Log(yearly), within: 0.0002)
            .Mistake(Log(factor), "That is the growth over the whole gap. How many years does it cover?")
            .Mistake(Log(factor) / 8, "From 2003 to 2010 there are eight dates, but fewer years of growth.")
            .Mistake(
                (factor - 1) / 7,
                "That shares the gain equally among the years. But each year's growth builds on the last: "
                    + "use a logarithm."
            )
            .Mistake(
                yearly - 1,
                "That is the share gained in each year. The rate of a flow is the logarithm of the yearly factor."
            )
            .Otherwise("The solution of the flow is N₀·exp(g·t). Put in both counts, and take natural logarithms.");
    });

Exercise("24-pasture", answer: "pastureCeiling", points: 1)
    // NIST's certified values for Rat42.
    .Expects(
        Expect
            .Numbers([72.462237576, 1.7340283401], within: 0.01)
            .Mistake([1.7340283401, 72.462237576], "Give K first, and then its standard error.")
            .MistakeWhen<double[]>(
                pair => pair is [> 67 and < 67.2, _],
                "That is the last yield. The pasture was still growing then: let the fit estimate K."
            )
            .MistakeWhen<double[]>(
                pair => pair is [> 72.45 and < 72.48, _],
                "K is right. Its standard error stands beside it in the fit's table; "
                    + "it is not the width of the interval."
            )
            .Otherwise("Fit both r and K to all nine values, with no options, and read the row for K.")
    );

Exercise("24-residuals", answer: "algaeNextStep", points: 1)
    .Expects(
        Expect
            .Choice("c")
            .Mistake("a", "A wrong shape leaves long runs of residuals on one side of 0. Are there any?")
            .Mistake("b", "Divide each residual by its count. Are the last counts really worse than the first?")
            .Mistake(
                "d",
                "A cycle would leave a regular wave, and only once crowding acts. Compare each residual with its count."
            )
            .Otherwise(
                "Compare the size of the residuals with the size of the counts, and give one of the letters a to d."
            )
            .WhenRight("With plain errors, the last few counts would decide the whole fit.")
    );

Exercise("24-price", answer: "aiccDifference", points: 2)
    .Vary("RSS", 60, from: 30, to: 80, step: 0.5)
    .Expects(given =>
    {
        double Price(int k) => 2.0 * k * 12 / (12 - k - 1);
        var gain = 12 * Log(given["RSS"] / 90);
        return Expect
            .Number(gain + Price(5) - Price(4), within: 0.02)
            .Mistake(Price(4) - Price(5) - gain, "That is A's less B's. Turn it round.")
            .Mistake(
                gain + Price(3) - Price(2),
                "Your k counts the parameters alone. The start and the size of the errors were estimated too."
            )
            .Mistake(
                gain + Price(4) - Price(3),
                "Your k is one too small. Count the parameters, the start, and the size of the errors."
            )
            .Mistake(gain + 2, "You left out the last term, which matters with so few counts.")
            .Otherwise("Find k for each model, work out both values with natural logarithms, and subtract.")
            .WhenRight("A positive difference favours A, and a negative one favours B.");
    });

Exercise("24-decline", answer: "fadingIntoDecline", points: 2)
    .Expects(
        Expect
            .Model(
                new Flow { [N] = N * (r - m * Exp((Time - T) / w)) / (1 + Exp((Time - T) / w)) },
                N.In(1, 300),
                r.In(0.01, 0.05),
                m.In(0.002, 0.02),
                T.In(1980, 2020),
                w.In(8, 20),
                Time.In(1950, 2050)
            )
            .Mistake(
                new Flow { [N] = N * (r / (1 + Exp((Time - T) / w)) - m) },
                "Your rate ends at −m, but it starts at r − m. How far must it fall in all?"
            )
            .Mistake(
                new Flow { [N] = N * (m + (r - m) / (1 + Exp((Time - T) / w))) },
                "Your rate ends at +m. It should end at −m."
            )
            .Mistake(
                new Flow { [N] = (r + m) / (1 + Exp((Time - T) / w)) - m },
                "That is the per-capita rate. Multiply all of it by N."
            )
            .Otherwise(
                "The factor 1/(1 + exp((t − T)/w)) goes from 1 to 0. Stretch and shift it so that it goes from r to −m."
            )
    );

Exercise("24-survey", answer: "surveyedChange", points: 2)
    .Expects(
        Expect
            .Formula(
                (q * (r * N * (1 - N / K) + h)).Substitute(N, y / q),
                y.In(1, 100),
                r.In(0.1, 1),
                K.In(100, 500),
                h.In(1, 10),
                q.In(0.2, 0.9)
            )
            .Mistake(
                r * y * (1 - y / (q * K)) + h,
                "The crowding term is right. But your survey misses some of the immigrants too."
            )
            .Mistake(
                r * y * (1 - y / K) + q * h,
                "Crowding depends on all the animals, seen or not. Replace N by y/q there too."
            )
            .Mistake(q * (r * y * (1 - y / K) + h), "You replaced N by y. The true number is y/q.")
            .Mistake(r * y / q * (1 - y / (q * K)) + h, "That is dN/dt, written with y. The question asks for dy/dt.")
            .Otherwise("Since y = qN, dy/dt is q times dN/dt. Then replace every N by y/q.")
            .WhenRight("The counts can determine r, but K and h only as the products qK and qh.")
    );
