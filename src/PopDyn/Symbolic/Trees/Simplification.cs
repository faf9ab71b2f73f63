using static PopDyn.Symbolic.Functions;

namespace PopDyn.Symbolic.Trees;

/// <summary>
/// Collects like terms and like factors, and multiplies out brackets where that makes a formula shorter.
/// </summary>
internal sealed class Simplification
{
    private const int LargestSimplified = 600;
    private const int MostTerms = 40;
    private const int LargestPower = 64;
    private const int LargestDivisor = 12;

    private readonly Dictionary<Expr, Expr> done = [];
    private readonly Dictionary<(Expr Formula, bool Expand), List<Term>> knownTerms = [];

    public static Expr Of(Expr formula)
    {
        if (formula.Size > LargestSimplified)
        {
            return formula;
        }

        try
        {
            return new Simplification().Shortest(formula);
        }
        catch (OverflowException)
        {
            // Powers of powers came to more than an int holds.
            return formula;
        }
    }

    private static List<Term> Collect(IEnumerable<Term> terms) =>
        [
            .. terms
                .GroupBy(term => term.Key)
                .Select(like => like.First() with { Coefficient = like.Sum(term => term.Coefficient) })
                .Where(term => term.Coefficient != 0),
        ];

    private Expr Shortest(Expr formula)
    {
        if (formula is not Operation operation)
        {
            return formula;
        }

        if (!done.TryGetValue(formula, out var shortest))
        {
            shortest = IsAlgebraic(operation)
                ? Shorter(Terms(formula, expand: false), Terms(formula, expand: true)) ?? formula
                : Build.Apply(operation.Op, [.. operation.Operands.Select(Shortest)]);
            done[formula] = shortest;
        }

        return shortest;
    }

    private static bool IsAlgebraic(Operation node) =>
        node.Op is Op.Add or Op.Subtract or Op.Negate or Op.Multiply or Op.Divide
        || (
            node.Op == Op.Power
            && node.Operands[1] is Constant { Value: var power }
            && double.IsInteger(power)
            && Math.Abs(power) <= LargestPower
        );

    private static Expr? Shorter(params List<Term>[] forms) =>
        forms.Where(terms => terms.All(term => double.IsFinite(term.Coefficient))).Select(Sum).MinBy(form => form.Size);

    private static Expr Sum(List<Term> terms)
    {
        // A textbook writes 1 − x rather than −x + 1.
        var lead = Math.Max(0, terms.FindIndex(term => term.Coefficient > 0));
        return terms
            .Skip(lead)
            .Take(1)
            .Concat(terms.Where((_, i) => i != lead))
            .Aggregate((Expr)0, (sum, term) => term.Coefficient < 0 ? sum - term.Magnitude() : sum + term.Magnitude());
    }

    /// <summary>Remembered, or else each square within a square would double the work.</summary>
    private List<Term> Terms(Expr formula, bool expand)
    {
        if (!knownTerms.TryGetValue((formula, expand), out var terms))
        {
            terms = FindTerms(formula, expand);
            knownTerms[(formula, expand)] = terms;
        }

        return terms;
    }

    private List<Term> FindTerms(Expr formula, bool expand)
    {
        if (formula is not Operation node || !IsAlgebraic(node))
        {
            return Collect([Term.Of(Shortest(formula))]);
        }

        var a = node.Operands[0];
        var b = node.Operands[^1];
        return node.Op switch
        {
            Op.Add => Collect([.. Terms(a, expand), .. Terms(b, expand)]),
            Op.Subtract => Collect([.. Terms(a, expand), .. Terms(b, expand).Select(term => term.Negated)]),
            Op.Negate => [.. Terms(a, expand).Select(term => term.Negated)],
            Op.Multiply
                when expand
                    && (Terms(a, true), Terms(b, true)) is var (left, right)
                    && left.Count * right.Count <= MostTerms => Collect(
                left.SelectMany(first => right.Select(first.Times))
            ),
            Op.Multiply => Collect([Factor(a).Times(Factor(b))]),
            Op.Divide => Collect([Factor(a).Times(Factor(b).Raised(-1))]),
            _ when expand && b is Constant { Value: 2 } => Terms(a * a, expand),
            _ => Collect([Factor(a).Raised((int)((Constant)b).Value)]),
        };
    }

    private Term Factor(Expr formula) => Term.Of(Shortest(formula));

    /// <summary>A number times whole powers of factors.</summary>
    private sealed record Term(double Coefficient, (Expr Base, int Power)[] Factors)
    {
        public Term Negated => this with { Coefficient = -Coefficient };

        public Fingerprint Key =>
            Factors
                .OrderBy(factor => factor.Base.Fingerprint.First)
                .Aggregate(Fingerprint.Of('k'), (key, factor) =>
                    key.Then(factor.Base.Fingerprint).Then((ulong)factor.Power)
                );

        public static Term Of(Expr formula) =>
            formula switch
            {
                Constant constant => new(constant.Value, []),
                Operation { Op: Op.Negate, Operands: [var a] } => Of(a).Negated,
                Operation { Op: Op.Multiply, Operands: [var a, var b] } => Of(a).Times(Of(b)),
                Operation { Op: Op.Divide, Operands: [var a, var b] } => Of(a).Times(Of(b).Raised(-1)),
                Operation { Op: Op.Power, Operands: [var a, Constant power] } node when IsAlgebraic(node) => Of(a)
                    .Raised((int)power.Value),
                _ => new(1, [(formula, 1)]),
            };

        public Term Times(Term other) =>
            new(
                Coefficient * other.Coefficient,
                [
                    .. Factors
                        .Concat(other.Factors)
                        .GroupBy(factor => factor.Base)
                        .Select(like => (like.Key, Power: like.Sum(factor => factor.Power)))
                        .Where(factor => factor.Power != 0),
                ]
            );

        public Term Raised(int power) =>
            new(
                Math.Pow(Coefficient, power),
                [.. Factors.Select(factor => (factor.Base, checked(factor.Power * power)))]
            );

        public Expr Magnitude()
        {
            var size = Math.Abs(Coefficient);
            var divisor = Factors.Length == 0 ? 1 : Divisor(size);
            return Product(size * divisor, sign: 1) / Product(divisor, sign: -1);
        }

        /// <summary>x/3 rather than 0.333333·x, but 0.2·x rather than x/5.</summary>
        private static int Divisor(double size)
        {
            bool Clears(int whole) => double.IsInteger(size * whole) && size * whole / whole == size;
            var divisor = Enumerable.Range(1, LargestDivisor).FirstOrDefault(Clears, 1);
            return divisor is 5 or 10 ? 1 : divisor;
        }

        private Expr Product(double number, int sign) =>
            Factors
                .Where(factor => factor.Power * sign > 0)
                .OrderBy(factor =>
                    factor.Base switch
                    {
                        Parameter => 0,
                        Symbol or Delay => 1,
                        Operation { Op: Op.Add or Op.Subtract } => 2,
                        _ => 3,
                    }
                )
                .Aggregate((Expr)number, (product, factor) => product * Pow(factor.Base, factor.Power * sign));
    }
}
