using System.Numerics;
using PopDyn.Analysis.Equilibria.LocalStability;
using PopDyn.Dynamics;
using PopDyn.Numerics;
using PopDyn.Numerics.Exact;
using PopDyn.Reporting;
using PopDyn.Symbolic;

namespace PopDyn.Analysis;

/// <summary>
/// Linear equations for the next step, v′ = Av + b, with their eigenvalues, equilibrium, stability and solution.
/// </summary>
public sealed partial class LinearSystem : IReportable
{
    // A product of three such numbers still fits in a double.
    private const double Largest = 1e100;

    private readonly ExactMatrix exact;
    private readonly Lazy<CharacteristicPolynomial> polynomial;
    private readonly Lazy<ExactFixedPoints> fixedPoints;
    private CharacteristicPolynomial? annihilator;

    /// <summary>A system of up to 60 equations.</summary>
    /// <param name="matrix">A: entry [i, j] multiplies variable j in the equation for variable i.</param>
    /// <param name="constant">b: what is added to each variable at every step; nothing if left out.</param>
    /// <param name="names">A name for each variable; x, y and z, or x1, x2 and so on, if left out.</param>
    public LinearSystem(double[,] matrix, IReadOnlyList<double>? constant = null, IReadOnlyList<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        var size = matrix.GetLength(0);
        if (size != matrix.GetLength(1))
        {
            throw new ArgumentException(
                $"The matrix must be square, but it has {Words.Count(size, "row")} and "
                    + $"{Words.Count(matrix.GetLength(1), "column")}."
            );
        }

        CheckSize(size);
        Names = CheckedNames(names, size);
        Matrix = new("variable", Names, "The matrix A", (i, j) => CheckedEntry(matrix, i, j));
        Constant = new("variable", Names, "constant b", OneForEach(constant ?? new double[size], "constant"));
        exact = new(matrix);

        // In any other mode, a Lazy would remember that it was stopped.
        const LazyThreadSafetyMode Mode = LazyThreadSafetyMode.PublicationOnly;
        polynomial = new(() => new(exact.CharacteristicPolynomial()), Mode);
        fixedPoints = new(() => exact.FixedPoints([.. Constant.Select(Fraction.Meant)]), Mode);
    }

    /// <summary>The names of the variables, in order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The matrix A.</summary>
    public LabelledMatrix Matrix { get; }

    /// <summary>The constant b.</summary>
    public LabelledVector Constant { get; }

    /// <summary>The number of equations.</summary>
    public int Order => Names.Count;

    /// <summary>The sum of the diagonal of A, which is also the sum of the eigenvalues.</summary>
    public double Trace => (-CharacteristicPolynomial.Exact[Order - 1]).ToDouble();

    /// <summary>The determinant of A, which is also the product of the eigenvalues.</summary>
    public double Determinant => (CharacteristicPolynomial.Exact[0] * (Order % 2 == 0 ? 1 : -1)).ToDouble();

    /// <summary>
    /// For two equations, trace² − 4·determinant: the eigenvalues are real if it is positive, repeated if 0, and
    /// complex if negative.
    /// </summary>
    public double Discriminant =>
        CharacteristicPolynomial.Exact is { Degree: 2 } p
            ? (p[1] * p[1] - 4 * p[0]).ToDouble()
            : throw new InvalidOperationException(
                $"The discriminant trace² − 4·determinant belongs to 2 equations, and this system has {Order}. "
                    + "Look at its Roots instead."
            );

    /// <summary>The polynomial det(λI − A).</summary>
    public CharacteristicPolynomial CharacteristicPolynomial => polynomial.Value;

    /// <inheritdoc cref="CharacteristicPolynomial.Roots"/>
    public IReadOnlyList<CharacteristicRoot> Roots => CharacteristicPolynomial.Roots;

    /// <summary>The eigenvalues of A, largest modulus first, each as often as it is repeated.</summary>
    public IReadOnlyList<Complex> Eigenvalues => CharacteristicPolynomial.Eigenvalues;

    /// <inheritdoc cref="CharacteristicPolynomial.Jury"/>
    public JuryTest Jury => CharacteristicPolynomial.Jury;

    /// <summary>
    /// What becomes of the gap between two solutions: it dies away (Stable), stays bounded (Neutral) or can grow
    /// without limit (Unstable).
    /// </summary>
    public Stability Stability =>
        Margin.IsBorderline
            ? StabilityJudge.OfLinearBorderline(Roots.Any(root => root.IsOnUnitCircle && LacksEigenvectors(root)))
            : Margin.Stability;

    /// <summary>Whether exactly one state stays the same for ever. That is so unless 1 is an eigenvalue.</summary>
    public bool HasOneEquilibrium => !CharacteristicPolynomial.HasRootAtOne;

    /// <summary>The state that stays the same for ever: (I − A)⁻¹b.</summary>
    /// <exception cref="InvalidOperationException">
    /// There is none, or a whole line of them; the message says which.
    /// </exception>
    public LabelledVector Equilibrium =>
        HasOneEquilibrium
            ? new("variable", Names, "equilibrium", fixedPoints.Value.Point!.Select(value => value.ToDouble()))
            : throw new InvalidOperationException(EquilibriumInWords());

    /// <summary>The polynomial that every solution satisfies: a constant forcing acts as one more root at 1.</summary>
    internal CharacteristicPolynomial Annihilator =>
        annihilator ??= IsHomogeneous
            ? CharacteristicPolynomial
            : new(CharacteristicPolynomial.Exact * new ExactPolynomial([-1, 1]));

    private bool IsHomogeneous => Constant.All(value => value == 0);

    private double SpectralRadius => Roots.Max(root => root.Modulus);

    private StabilityMargin Margin => StabilityJudge.OfSpectralRadius(SpectralRadius, EigenvalueSource.ExactPolynomial);

    /// <summary>The closed form of each variable.</summary>
    /// <param name="start">The value of each variable at step 0.</param>
    public LinearSolution Solve(IReadOnlyList<double> start)
    {
        Fraction[] first = [.. OneForEach(start, "start").Select(Fraction.Meant)];
        List<Fraction[]> states = [first];
        while (states.Count < Annihilator.Degree)
        {
            states.Add([.. exact.Times(states[^1]).Zip(Constant, (value, added) => value + Fraction.Meant(added))]);
        }

        return new(Names, i => new(Written(Names[i], "n"), Annihilator, [.. states.Select(state => state[i])], 0));
    }

    /// <summary>The same equations as a map, to simulate or draw.</summary>
    public Map ToMap() =>
        LinearMaps.From([.. Names.Select(name => new Variable(name))], (i, j) => Matrix[i, j], Constant);

    internal static void CheckSize(int order)
    {
        if (order is < 1 or > CharacteristicPolynomial.HighestDegree)
        {
            throw new ArgumentException(
                $"The order of a linear model must be from 1 to {CharacteristicPolynomial.HighestDegree}, but "
                    + $"this one's is {Words.Whole(order)}."
            );
        }
    }

    internal static double[] Checked(IReadOnlyList<double> values, string what)
    {
        double[] copy = [.. values];
        var bad = Array.FindIndex(copy, value => !(Math.Abs(value) <= Largest));
        return bad < 0
            ? copy
            : throw new ArgumentException(
                $"Position {bad} of the {what} is {Words.Number(copy[bad])}. "
                    + "It must be a number between −10¹⁰⁰ and 10¹⁰⁰."
            );
    }

    private static IReadOnlyList<string> CheckedNames(IReadOnlyList<string>? given, int size)
    {
        var usual = Enumerable.Range(0, size).Select(i => size <= 3 ? $"{"xyz"[i]}" : $"x{i + 1}");
        IReadOnlyList<string> names = [.. given?.Select(name => new Variable(name).Name) ?? usual];
        if (names.Count != size || names.Distinct().Count() != size)
        {
            throw new ArgumentException(
                $"The matrix has {Words.Count(size, "row")}, so give {Words.Count(size, "name")}, all different."
            );
        }

        return names;
    }

    private static double CheckedEntry(double[,] matrix, int i, int j) =>
        Math.Abs(matrix[i, j]) <= Largest
            ? matrix[i, j]
            : throw new ArgumentException(
                $"Entry [{i}, {j}] of the matrix is {Words.Number(matrix[i, j])}. "
                    + "It must be a number between −10¹⁰⁰ and 10¹⁰⁰."
            );

    private double[] OneForEach(IReadOnlyList<double> values, string what)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Count == Order
            ? Checked(values, what)
            : throw new ArgumentException(
                $"The {what} needs {Words.Count(Order, "number")}, for {Words.List(Names)}, but "
                    + $"you gave {values.Count}."
            );
    }

    private bool LacksEigenvectors(CharacteristicRoot root)
    {
        if (root.Multiplicity == 1)
        {
            return false;
        }

        // The eigenvectors of 1 are the directions of the fixed points, which are known exactly.
        var eigenvectors =
            root.Value == 1 ? fixedPoints.Value.Directions.Length : Eigenspace.Dimension(Matrix, root.Value);
        return eigenvectors < root.Multiplicity;
    }
}
