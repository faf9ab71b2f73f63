using PopDyn.Reporting;
using PopDyn.Symbolic.Compiling;
using PopDyn.Symbolic.Trees;
using PopDyn.Symbolic.Typesetting;

namespace PopDyn.Symbolic;

/// <summary>
/// A formula, such as <c>r * x * (1 - x)</c>, built from variables, parameters and numbers.
/// There is no <c>^</c>: write <c>x * x</c> or <c>Pow(x, 2)</c>.
/// </summary>
public abstract class Expr : IEquatable<Expr>, IReportable
{
    private const int HighestDerivative = 8;

    private protected Expr(Fingerprint fingerprint, int depth, int size)
    {
        Fingerprint = fingerprint;
        Depth = depth;
        Size = size;
    }

    /// <summary>The variables and parameters in this formula, in order of first appearance.</summary>
    public IReadOnlyList<Symbol> Symbols =>
        [.. Tree.Nodes([this]).OfType<Symbol>().Where(symbol => symbol is not Clock).Distinct()];

    internal Fingerprint Fingerprint { get; }

    internal int Depth { get; }

    /// <summary>The number of nodes when written out in full, up to <see cref="int.MaxValue"/>.</summary>
    internal int Size { get; }

    internal virtual IReadOnlyList<Expr> Operands => [];

    /// <summary>Lets a plain number stand in a formula.</summary>
    public static implicit operator Expr(double value) => new Constant(value);

    /// <summary>Adds two formulas.</summary>
    public static Expr operator +(Expr left, Expr right) => Build.Apply(Op.Add, left, right);

    /// <summary>Subtracts one formula from another.</summary>
    public static Expr operator -(Expr left, Expr right) => Build.Apply(Op.Subtract, left, right);

    /// <summary>Multiplies two formulas.</summary>
    public static Expr operator *(Expr left, Expr right) => Build.Apply(Op.Multiply, left, right);

    /// <summary>Divides one formula by another.</summary>
    public static Expr operator /(Expr left, Expr right) => Build.Apply(Op.Divide, left, right);

    /// <summary>Changes the sign of a formula.</summary>
    public static Expr operator -(Expr value) => Build.Apply(Op.Negate, value);

    /// <summary>The formula itself.</summary>
    public static Expr operator +(Expr value) => value;

    /// <summary>The condition that the left side is less than the right.</summary>
    public static Condition operator <(Expr left, Expr right) => new(Build.Apply(Op.Less, left, right));

    /// <summary>The condition that the left side is greater than the right.</summary>
    public static Condition operator >(Expr left, Expr right) => right < left;

    /// <summary>The condition that the left side is at most the right.</summary>
    public static Condition operator <=(Expr left, Expr right) => new(Build.Apply(Op.AtMost, left, right));

    /// <summary>The condition that the left side is at least the right.</summary>
    public static Condition operator >=(Expr left, Expr right) => right <= left;

    /// <summary>The exact derivative with respect to a variable, a parameter or <see cref="Functions.Time"/>.</summary>
    /// <param name="symbol">
    /// What to differentiate by. Everything else, delayed values included, is held constant.
    /// </param>
    /// <param name="order">1 for f′, 2 for f″, and so on up to 8.</param>
    public Expr Derivative(Symbol symbol, int order = 1)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        if (order is < 0 or > HighestDerivative)
        {
            throw new ArgumentException(
                $"The order of a derivative must be from 0 to {HighestDerivative}, not {Words.Whole(order)}."
            );
        }

        var result = this;
        for (var i = 0; i < order; i++)
        {
            result = Differentiation.ForReading(result, symbol).Simplify();
        }

        return result;
    }

    /// <summary>This formula with <paramref name="replacement"/> wherever <paramref name="symbol"/> stood.</summary>
    public Expr Substitute(Symbol symbol, Expr replacement)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        ArgumentNullException.ThrowIfNull(replacement);
        return Tree.Substitute(this, new Dictionary<Expr, Expr> { [symbol] = replacement });
    }

    /// <summary>
    /// The same formula with like terms collected and common factors cancelled, so <c>x / x</c> becomes 1.
    /// </summary>
    public Expr Simplify() => Simplification.Of(this);

    /// <summary>
    /// The value when <paramref name="symbol"/> is <paramref name="value"/>. Other parameters keep their own values.
    /// </summary>
    public double Evaluate(Symbol symbol, double value) => Evaluate((symbol, value));

    /// <summary>
    /// The value at the given values, as in <c>f.Evaluate((x, 0.5), (y, 2))</c>. Other parameters keep their own
    /// values.
    /// </summary>
    public double Evaluate(params (Symbol Symbol, double Value)[] values)
    {
        var known = new Dictionary<Expr, double>();
        foreach (var (symbol, value) in values)
        {
            known[symbol] = Require.Finite(value, $"The value of {symbol}");
        }

        Tree.RequireOneMeaningPerName([this], settled: known.Keys);
        var leaves = Tree.Inputs([this]);
        double[] inputs = [.. leaves.Select(leaf => known.TryGetValue(leaf, out var value) ? value : OwnValue(leaf))];
        return new Tape([this], leaves).Evaluate(inputs)[0];
    }

    /// <summary>This formula in TeX, without dollar signs.</summary>
    public string ToTex() => new TexWriter().Write(this);

    /// <inheritdoc/>
    public Report ToReport() =>
        Size > FormulaWriter.LargestShown
            ? Report.Empty.Text("This formula is too long to show.")
            : Report.Empty.Equation(ToTex(), ToString());

    /// <summary>This formula as plain text.</summary>
    public override string ToString() => new PlainWriter().Write(this);

    /// <summary>Whether two formulas are written the same way. Symbols of one name are the same symbol.</summary>
    public bool Equals(Expr? other) => other is not null && Fingerprint == other.Fingerprint;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Expr);

    /// <inheritdoc/>
    public override int GetHashCode() => Fingerprint.GetHashCode();

    private static double OwnValue(Expr leaf) =>
        leaf switch
        {
            Parameter parameter => parameter.Value,
            Delay => throw new ArgumentException(
                $"The delayed value {leaf} exists only during a run. Put the formula in a model and run that."
            ),
            Clock => throw new ArgumentException("This formula needs the time. Give it, as in Evaluate(Time, 2)."),
            _ => throw new ArgumentException(
                $"This formula needs a value for {leaf}. Give it, as in Evaluate(({leaf}, 0.5))."
            ),
        };
}
