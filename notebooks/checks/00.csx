// The checks for chapter 00. Reading on spoils the exercises.
var x = new Variable("x");
var d = new Variable("d");
var R = new Parameter("R", 3);
var c = new Parameter("c", 3);
var q = new Parameter("q", 0.5);

Exercise("00-day-four", answer: "inBedOnDayFour", points: 1)
    .Vary("R", 2.5, from: 2.05, to: 2.9, step: 0.01)
    .Expects(given =>
    {
        double OnDay(int day) => new Map { [x] = given["R"] * x }.Simulate([3], day)[x][day];
        return Expect
            .Number(OnDay(4), within: 0.5)
            .Mistake(OnDay(3), "That is day 3. The start is day 0, so reaching day 4 takes four steps.")
            .Mistake(OnDay(5), "That is day 5. The start is day 0, so reaching day 4 takes four steps.")
            .Mistake(OnDay(4) / 3, "That is the number if one pupil starts the outbreak. Here there are three.")
            .Mistake(
                12 * given["R"],
                "You multiplied by 4. But each day multiplies the number by R, so four days multiply "
                    + "it by R four times over."
            )
            .Otherwise("Day 1 has 3 times R pupils. Multiply by R again for each further day.");
    });

Exercise("00-share", answer: "shareIll", points: 1)
    .Vary("count", 189, from: 100, to: 290, step: 1)
    .Expects(given =>
        Expect
            .Number(given["count"] * Pow(763, -1), within: 0.0005)
            .Mistake(
                0,
                "Both numbers are whole, so C# threw the remainder away. Give one of them a decimal point: `763.0`."
            )
            .MistakeWhen<double>(
                share => share > 1,
                "A share lies between 0 and 1. Divide the part by the whole, and do not turn it into a percentage."
            )
            .Otherwise("Divide the number who are ill by the number in the school.")
    );

Exercise("00-days-lost", answer: "daysLost", points: 1)
    .Expects(
        Expect
            .Number(1559, within: 0)
            .Mistake(
                4,
                "That is the last day alone: each round replaced the total. Add to it, with `total = total + …`."
            )
            .Mistake(
                0,
                "The total is still 0. The line inside the braces must change it, and must not begin with `//`."
            )
            .Mistake(91, "You added up the day numbers `n`. The count on day n is `inBed[n]`.")
            .Mistake(1556, "Day 0 is missing. Positions in an array start at 0.")
            .Otherwise("In each round, the new total is the old total plus `inBed[n]`.")
            .WhenRight("That is about two days for every boy in the school.")
    );

Exercise("00-formula", answer: "onDayD", points: 2)
    .Expects(
        Expect
            .Formula(Exp(Log(c) + d * Log(R)), c.In(1, 10), R.In(0.5, 3), d.In(0, 8))
            .Mistake(c * R * d, "That grows by the same amount each day. Day 2 has c·R·R, which is a power of R.")
            .Mistake(Pow(c * R, d), "The start c is used once. Only R is applied again each day.")
            .Mistake(c * Pow(R, d - 1), "Try d = 0: your formula should give c.")
            .Mistake(c * Pow(d, R), "`Pow(a, b)` is a to the power b. Which number is multiplied again and again?")
            .Otherwise("Day 1 has c·R and day 2 has c·R·R. How many factors R are there on day d? Use `Pow`.")
    );

Exercise("00-why", answer: "whyItFails", points: 1)
    .Expects(
        Expect
            .Choice("b")
            .Mistake("a", "With any one factor, the numbers only ever rise or only ever fall. The counts do both.")
            .Mistake(
                "c",
                "Rounding touches the 16th digit, and these are small whole numbers. The fault is in an assumption."
            )
            .Mistake("d", "A smaller start scales every value down, but the model would still rise for ever.")
            .Otherwise("Give one of the letters a to d.")
            .WhenRight("A growth factor that changes as a population grows is the main idea of chapter 08.")
    );

Exercise("00-send-home", answer: "sendHome", points: 2)
    .Expects(
        Expect
            .Model(new Map { [x] = R * x - R * q * x }, x.In(0, 100), R.In(1, 4), q.In(0, 1))
            .Mistake(new Map { [x] = R * q * x }, "q is the share who leave. What share stays?")
            .Mistake(new Map { [x] = R * (x - q) }, "q is a share, not a number of boys. The number sent home is q·x.")
            .Mistake(
                new Map { [x] = R * x - q * x },
                "Here the boys infect others first and leave afterwards. "
                    + "Remove them first, then multiply the rest by R."
            )
            .Otherwise("First write the number of ill boys who stay. Then multiply it by R.")
    );
