namespace PopDyn.Symbolic.Trees;

/// <summary>
/// What each operation means for plain numbers. An undefined comparison stays NaN, so that <c>If</c> cannot hide it.
/// </summary>
internal static class Arithmetic
{
    /// <summary>Whole powers up to this one are multiplied out.</summary>
    public const int LargestMultipliedPower = 16;

    public static double Apply(Op op, double a, double b, double c) =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Power => Math.Pow(a, b),
            Op.Exp => Math.Exp(a),
            Op.Log => Math.Log(a),
            Op.Sqrt => Math.Sqrt(a),
            Op.Sin => Math.Sin(a),
            Op.Cos => Math.Cos(a),
            Op.Tanh => Math.Tanh(a),
            Op.Abs => Math.Abs(a),
            Op.Min => Math.Min(a, b),
            Op.Max => Math.Max(a, b),
            Op.If => If(a, b, c),
            Op.Less => Less(a, b),
            Op.AtMost => AtMost(a, b),
            Op.And => And(a, b),
            Op.Or => Or(a, b),
            Op.Not => Not(a),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    public static double If(double condition, double then, double otherwise) =>
        condition == 1 ? then
        : condition == 0 ? otherwise
        : double.NaN;

    public static double Less(double a, double b) =>
        a < b ? 1
        : a >= b ? 0
        : double.NaN;

    public static double AtMost(double a, double b) =>
        a <= b ? 1
        : a > b ? 0
        : double.NaN;

    public static double And(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    public static double Or(double a, double b) => a == 1 || b == 1 ? 1 : a + b;

    public static double Not(double a) => 1 - a;
}
