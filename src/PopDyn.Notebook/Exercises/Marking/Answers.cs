using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using PopDyn.Demography;
using PopDyn.Dynamics;
using PopDyn.Reporting;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>A value that no exercise could expect, with what it was.</summary>
internal sealed record Unusable(string Description);

/// <summary>
/// Turns whatever a student's variable holds into plain data: double, double[], double[,], string, string[], Expr, Map,
/// Flow, <see cref="NoAnswer"/> or <see cref="Unusable"/>.
/// </summary>
internal static class Answers
{
    public const int MostItems = 10_000;

    /// <summary>A matrix is a list of lists, and nothing deeper is an answer.</summary>
    public const int MostDepth = 2;

    private const int LongestText = 1000;
    private const int LongestDescription = 300;

    private static readonly Dictionary<Type, string> Kinds = new()
    {
        [typeof(double)] = "a number",
        [typeof(double[])] = "a list of numbers",
        [typeof(double[,])] = "a matrix",
        [typeof(string)] = "a text in quotes",
        [typeof(string[])] = "a list of texts",
        [typeof(Map)] = "a Map (discrete time)",
        [typeof(Flow)] = "a Flow (continuous time)",
    };

    public static object Normalise(object? value) => Normalise(value, depth: 0);

    /// <summary>
    /// The answer as a <typeparamref name="T"/>, where it can fairly be read as one; otherwise unchanged.
    /// </summary>
    public static object As<T>(object answer) =>
        answer switch
        {
            T => answer,
            Expr formula
                when typeof(T) == typeof(double)
                    && Tree.Inputs([formula]).All(input => input is Parameter)
                    && OneValueEach(formula) => formula.Evaluate(),
            double[] and [var only] when typeof(T) == typeof(double) => only,
            double number when typeof(T) == typeof(double[]) => new[] { number },
            double number when typeof(T) == typeof(Expr) && double.IsFinite(number) => (Expr)number,
            _ => answer,
        };

    public static string KindOf(object answer) =>
        answer is Unusable unusable ? unusable.Description : KindOf(answer.GetType());

    public static string KindOf(Type type) =>
        type.IsAssignableTo(typeof(Expr))
            ? "a formula"
            : Kinds.GetValueOrDefault(type) ?? $"a value of type {type.Name.Split('`')[0]}";

    /// <summary>The answer on one short line.</summary>
    public static string Describe(object answer)
    {
        static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Take(LongestDescription))}]";
        var text = answer switch
        {
            double number => Words.Number(number, 8),
            double[] numbers => List(numbers.Select(number => Describe(number))),
            double[,] matrix => List(matrix.Cast<double>().Chunk(Math.Max(1, matrix.GetLength(1))).Select(Describe)),
            string word => $"\"{word}\"",
            string[] words => List(words.Select(Describe)),
            Model model => string.Join(
                "; ",
                model.ToReport().Blocks.OfType<EquationBlock>().SelectMany(block => block.PlainText.Split('\n'))
            ),
            Unusable unusable => unusable.Description,
            _ => answer.ToString()!,
        };
        return text.Length <= LongestDescription ? text : text[..LongestDescription] + "…";
    }

    private static bool OneValueEach(Expr formula) =>
        Tree.Nodes([formula])
            .OfType<Parameter>()
            .GroupBy(parameter => parameter.Key)
            .All(namesakes => namesakes.DistinctBy(parameter => parameter.Value).Count() == 1);

    private static object Normalise(object? value, int depth) =>
        value switch
        {
            null => NoAnswer.Instance,
            NoAnswer or Unusable or Expr or Model => value,
            double or float or decimal or int or long or short or byte or uint or ulong => Convert.ToDouble(
                value,
                CultureInfo.InvariantCulture
            ),
            BigInteger whole => (double)whole,
            Complex number => number.Imaginary == 0 ? number.Real : new Unusable("a complex number"),
            string text when string.IsNullOrWhiteSpace(text) => NoAnswer.Instance,
            string text => text.Length <= LongestText ? text : new Unusable("a very long text"),
            char or bool or Enum => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            ProjectionMatrix matrix => Normalise(matrix.ToArray(), depth),
            LabelledMatrix matrix => Normalise(matrix.ToArray(), depth),
            Array { Rank: 2, Length: > 0 and <= MostItems } table when depth == 0 => Items(
                table.Cast<object?>().Chunk(table.GetLength(1)),
                depth
            ),
            ITuple tuple when depth < MostDepth => Items(
                Enumerable.Range(0, tuple.Length).Select(i => tuple[i]),
                depth
            ),
            IEnumerable list when depth < MostDepth => Items(list.Cast<object?>(), depth),
            _ => new Unusable(KindOf(value.GetType())),
        };

    private static object Items(IEnumerable<object?> source, int depth)
    {
        var items = new List<object>();
        var count = 0;
        try
        {
            foreach (var item in source)
            {
                var plain = Normalise(item, depth + 1);
                items.Add(plain is Expr ? As<double>(plain) : plain);
                count += plain is Array array ? Math.Max(1, array.Length) : 1;
                if (count > MostItems)
                {
                    return new Unusable($"a list of more than {Words.Whole(MostItems)} items");
                }
            }
        }
        catch (SystemException problem)
        {
            // A lazy list runs the student's code as it is read.
            return new Unusable($"a list that could not be computed ({problem.Message})");
        }

        return items switch
        {
            _ when items.Exists(item => item is NoAnswer) => NoAnswer.Instance,
            _ when items.TrueForAll(item => item is double) => items.Cast<double>().ToArray(),
            _ when items.TrueForAll(item => item is string) => items.Cast<string>().ToArray(),
            [double[] first, ..] when items.TrueForAll(item => item is double[] row && row.Length == first.Length) =>
                Matrix([.. items.Cast<double[]>()]),
            _ => new Unusable("a list of something other than numbers or texts"),
        };
    }

    private static double[,] Matrix(double[][] rows)
    {
        var matrix = new double[rows.Length, rows[0].Length];
        Buffer.BlockCopy(rows.SelectMany(row => row).ToArray(), 0, matrix, 0, matrix.Length * sizeof(double));
        return matrix;
    }
}
