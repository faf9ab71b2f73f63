using PopDyn.Symbolic.Trees;

namespace PopDyn.Symbolic;

/// <summary>The functions that a formula may use. Each also takes and returns plain numbers.</summary>
public static class Functions
{
    /// <summary>The time t in a flow, for seasons and other changes from outside.</summary>
    public static Symbol Time => Clock.Instance;

    /// <summary>
    /// The number n of the present step in a map, counted from 0. It is the same symbol as <see cref="Time"/>.
    /// </summary>
    public static Symbol Step => Clock.Instance;

    /// <summary>The exponential function, e to the power x.</summary>
    public static Expr Exp(Expr x) => Build.Apply(Op.Exp, x);

    /// <inheritdoc cref="Exp(Expr)"/>
    public static double Exp(double x) => Math.Exp(x);

    /// <summary>The natural logarithm, ln x.</summary>
    public static Expr Log(Expr x) => Build.Apply(Op.Log, x);

    /// <inheritdoc cref="Log(Expr)"/>
    public static double Log(double x) => Math.Log(x);

    /// <summary>The square root.</summary>
    public static Expr Sqrt(Expr x) => Build.Apply(Op.Sqrt, x);

    /// <inheritdoc cref="Sqrt(Expr)"/>
    public static double Sqrt(double x) => Math.Sqrt(x);

    /// <summary>The sine of an angle in radians.</summary>
    public static Expr Sin(Expr x) => Build.Apply(Op.Sin, x);

    /// <inheritdoc cref="Sin(Expr)"/>
    public static double Sin(double x) => Math.Sin(x);

    /// <summary>The cosine of an angle in radians.</summary>
    public static Expr Cos(Expr x) => Build.Apply(Op.Cos, x);

    /// <inheritdoc cref="Cos(Expr)"/>
    public static double Cos(double x) => Math.Cos(x);

    /// <summary>The hyperbolic tangent, which rises smoothly from −1 to 1.</summary>
    public static Expr Tanh(Expr x) => Build.Apply(Op.Tanh, x);

    /// <inheritdoc cref="Tanh(Expr)"/>
    public static double Tanh(double x) => Math.Tanh(x);

    /// <summary>The absolute value, |x|.</summary>
    public static Expr Abs(Expr x) => Build.Apply(Op.Abs, x);

    /// <inheritdoc cref="Abs(Expr)"/>
    public static double Abs(double x) => Math.Abs(x);

    /// <summary>x raised to a power: <c>Pow(x, 2)</c> is x².</summary>
    public static Expr Pow(Expr x, Expr power) => Build.Apply(Op.Power, x, power);

    /// <inheritdoc cref="Pow(Expr, Expr)"/>
    public static double Pow(double x, double power) => Math.Pow(x, power);

    /// <summary>The smaller of two values.</summary>
    public static Expr Min(Expr a, Expr b) => Build.Apply(Op.Min, a, b);

    /// <inheritdoc cref="Min(Expr, Expr)"/>
    public static double Min(double a, double b) => Math.Min(a, b);

    /// <summary>The larger of two values.</summary>
    public static Expr Max(Expr a, Expr b) => Build.Apply(Op.Max, a, b);

    /// <inheritdoc cref="Max(Expr, Expr)"/>
    public static double Max(double a, double b) => Math.Max(a, b);

    /// <summary>
    /// One value where a condition holds and another where it does not, as in <c>If(Step &gt;= 20, 2000, 0)</c>.
    /// </summary>
    public static Expr If(Condition condition, Expr then, Expr otherwise) =>
        Build.Apply(Op.If, condition.Indicator, then, otherwise);

    /// <inheritdoc cref="If(Condition, Expr, Expr)"/>
    public static Expr If(bool condition, Expr then, Expr otherwise) => condition ? then : otherwise;

    /// <inheritdoc cref="If(Condition, Expr, Expr)"/>
    public static double If(bool condition, double then, double otherwise) => condition ? then : otherwise;
}
