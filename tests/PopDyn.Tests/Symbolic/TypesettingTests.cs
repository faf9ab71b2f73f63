using System.Globalization;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using static PopDyn.Symbolic.Functions;

namespace PopDyn.Tests.Symbolic;

public class TypesettingTests
{
    private static readonly Variable X = new("x"),
        Y = new("y");
    private static readonly Parameter R = new("r", 2.5),
        K = new("K", 10);

    private static readonly (Expr Formula, string Tex, string Plain)[] Cases =
    [
        (R * X * (1 - X), @"r x \left(1 - x\right)", "r·x·(1 − x)"),
        (R * X * (1 - X / K), @"r x \left(1 - \frac{x}{K}\right)", "r·x·(1 − x/K)"),
        (1 * X + 0, "x", "x"),
        (X + (Y + R), "x + y + r", "x + y + r"),
        (X - (Y + R), @"x - \left(y + r\right)", "x − (y + r)"),
        (X - (-Y - R), @"x - \left(-y - r\right)", "x − (−y − r)"),
        (X + -2 * Y, "x - 2 y", "x − 2·y"),
        (X - -Y, "x + y", "x + y"),
        (-R * X + X * 3, "-r x + 3 x", "−r·x + 3·x"),
        (-X / K, @"-\frac{x}{K}", "−x/K"),
        ((X + 1) / (R * Y), @"\frac{x + 1}{r y}", "(x + 1)/(r·y)"),
        (R * X * X, "r x^{2}", "r·x²"),
        (Pow(-X, 2), @"\left(-x\right)^{2}", "(−x)²"),
        (Pow(Pow(X, 2), R), @"\left(x^{2}\right)^{r}", "(x²)^r"),
        (3 * Pow(2, X), @"3 \cdot 2^{x}", "3·2^x"),
        (X * Exp(R * (1 - X)), @"x e^{r \left(1 - x\right)}", "x·exp(r·(1 − x))"),
        (Log(X) * Y, @"\ln\left(x\right) y", "ln(x)·y"),
        (Y * Log(X), @"y \ln x", "y·ln(x)"),
        (2.5e-7 * X, @"2.5 \times 10^{-7} x", "2.5e−7·x"),
        (new Parameter("alpha1", 1) * new Parameter("K_A", 1), @"\alpha_{1} K_{A}", "α₁·K_A"),
        (new Parameter("β", 1) * new Variable("hares"), @"\beta \cdot \text{hares}", "β·hares"),
        (If(X > K, 0, X), @"\begin{cases} 0 & \text{if } x > K \\ x & \text{otherwise} \end{cases}", "if(x > K, 0, x)"),
        (X.Delayed(R + 1), @"x(t - \left(r + 1\right))", "x(t − (r + 1))"),
    ];

    [Fact]
    public void Formulas_read_as_in_a_textbook() =>
        Assert.All(Cases, known =>
            Assert.Equal((known.Tex, known.Plain), (known.Formula.ToTex(), known.Formula.ToString()))
        );

    [Fact]
    public void Derivatives_are_tidied()
    {
        Assert.Equal("−2·r", (R * X * (1 - X)).Derivative(X, 2).ToString());
        Assert.Equal("r/(1 + x)²", (R * X / (1 + X)).Derivative(X).ToString());
        Assert.Equal("3·x²", (X * X * X).Derivative(X).ToString());
        Assert.Equal("x/3", (X * X / 6).Derivative(X).ToString());
    }

    [Fact]
    public void A_map_carries_step_indices_and_a_flow_a_derivative()
    {
        Assert.Equal("x_{n+1} = r x_{n} x_{n-1}", Tex(new Map { [X] = R * X * X.Delayed(1) }));
        Assert.Equal(@"\frac{dx}{dt} = r x", Tex(new Flow { [X] = R * X }));
        var n = new Variable("n");
        Assert.Equal("n_{t+1} = n_{t} + t", Tex(new Map { [n] = n + Step }));
    }

    [Fact]
    public void A_decimal_comma_culture_changes_nothing()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("de-DE");
        try
        {
            Assert.Equal("x[n+1] = 0.5·r·x[n]\nwith r = 2.5", new Map { [X] = 0.5 * R * X }.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("x}$<b>")]
    [InlineData(@"\input")]
    public void A_name_cannot_carry_markup(string name) =>
        Assert.Contains(
            "cannot name a symbol",
            Assert.Throws<ArgumentException>(() => new Variable(name)).Message,
            StringComparison.Ordinal
        );

    private static string Tex(Model model) => model.ToReport().Blocks.OfType<EquationBlock>().Single().Tex;
}
