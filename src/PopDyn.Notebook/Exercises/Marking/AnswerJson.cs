using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using PopDyn.Dynamics;
using PopDyn.Symbolic;
using PopDyn.Symbolic.Trees;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>
/// An answer as data, to carry it from the process that ran a student's code to the one that marks it.
/// </summary>
internal static class AnswerJson
{
    private const int LongestJson = 1_000_000;
    private const int LongestDescription = 300;
    private const int LongestHint = 600;
    private const int MostHints = 5;
    private const string Unreadable = "a value that could not be read";

    /// <summary>The kind, the value, and then its origin if there is anything to say of that.</summary>
    public static string Write(object? value, AnswerOrigin? origin = null)
    {
        var answer = Answers.Normalise(value);
        JsonArray json = answer switch
        {
            NoAnswer none => [Text(none == NoAnswer.Missing ? "missing" : "blank")],
            double number => [Text("number"), Number(number)],
            double[] numbers => [Text("numbers"), Numbers(numbers)],
            double[,] matrix =>
            [
                Text("matrix"),
                new JsonArray([.. matrix.Cast<double>().Chunk(Math.Max(1, matrix.GetLength(1))).Select(Numbers)]),
            ],
            string text => [Text("text"), Text(text)],
            string[] texts => [Text("texts"), new JsonArray([.. texts.Select(Text)])],
            Expr formula => Formulas("formula", [formula]),
            Model model => Formulas(
                model is Map ? "map" : "flow",
                [.. model.Equations.SelectMany(equation => new[] { equation.Variable, equation.Formula })]
            ),
            var other => [Text("unusable"), Text(Answers.KindOf(other))],
        };
        if (answer is not NoAnswer && origin is { IsEmpty: false })
        {
            json.Add(JsonSerializer.SerializeToNode(origin));
        }

        return json.ToJsonString() is { Length: <= LongestJson } written
            ? written
            : Write(new Unusable("a value too large to mark"));
    }

    /// <summary>Never throws: the text comes from a process that ran a student's code.</summary>
    public static object Read(string text)
    {
        try
        {
            var json = JsonNode.Parse(text.Length <= LongestJson ? text : "")!.AsArray();
            return Answers.Normalise(
                (string)json[0]! switch
                {
                    "missing" => NoAnswer.Missing,
                    "blank" => NoAnswer.Instance,
                    "number" => Number(json[1]),
                    "numbers" => Numbers(json[1]),
                    "matrix" => json[1]!.AsArray().Select(Numbers).ToArray(),
                    "text" => (string)json[1]!,
                    "texts" => json[1]!.AsArray().Select(item => (string)item!).ToArray(),
                    "formula" => Formulas(json).Single(),
                    "map" => new Map(Equations(json)),
                    "flow" => new Flow(Equations(json)),
                    _ => (object)
                        new Unusable((string)json[1]! is { Length: <= LongestDescription } kind ? kind : Unreadable),
                }
            );
        }
        catch (Exception problem) when (problem is JsonException or SystemException)
        {
            return new Unusable(Unreadable);
        }
    }

    /// <summary>Never throws, and keeps no more text than a few hints take.</summary>
    public static AnswerOrigin ReadOrigin(string text)
    {
        try
        {
            var last = JsonNode.Parse(text.Length <= LongestJson ? text : "")!.AsArray()[^1] as JsonObject;
            var origin = last?.Deserialize<AnswerOrigin>() ?? AnswerOrigin.Unknown;
            var replaced = origin.Replaced.Take(MostHints);
            return origin with
            {
                Pitfalls = [.. origin.Pitfalls.Take(MostHints).Select(Tame)],
                Replaced = [.. replaced.Select(symbol => symbol with { Hint = Tame(symbol.Hint) })],
                NotOwnNumber = origin.NotOwnNumber is { } hint ? Tame(hint) : null,
            };
        }
        catch (Exception problem) when (problem is JsonException or SystemException)
        {
            return AnswerOrigin.Unknown;
        }
    }

    private static string Tame(string hint) =>
        string.Concat(hint.Where(c => !char.IsControl(c) && !char.IsSurrogate(c)).Take(LongestHint));

    private static JsonNode Text(string text) => JsonValue.Create(text);

    // As text, since JSON has no NaN or infinity.
    private static JsonNode Number(double number) => Text(number.ToString("R", CultureInfo.InvariantCulture));

    private static double Number(JsonNode? json) => double.Parse((string)json!, CultureInfo.InvariantCulture);

    private static JsonNode Numbers(double[] numbers) => new JsonArray([.. numbers.Select(Number)]);

    private static double[] Numbers(JsonNode? json) => [.. json!.AsArray().Select(Number)];

    /// <summary>A list of nodes, each naming earlier ones by position, and then the positions of the roots.</summary>
    private static JsonArray Formulas(string kind, Expr[] roots)
    {
        var nodes = Tree.Nodes(roots);
        var positions = nodes
            .Index()
            .ToDictionary(entry => (object)entry.Item, entry => entry.Index, ReferenceEqualityComparer.Instance);
        IEnumerable<JsonNode> Positions(IEnumerable<Expr> formulas) =>
            formulas.Select(formula => JsonValue.Create(positions[formula]));
        JsonArray Node(Expr node) =>
            node switch
            {
                Constant constant => [Text("constant"), Number(constant.Value)],
                Variable variable => [Text("variable"), Text(variable.Name)],
                Parameter parameter => [Text("parameter"), Text(parameter.Name), Number(parameter.Value)],
                Clock => [Text("time")],
                _ =>
                [
                    Text(node is Operation operation ? operation.Op.ToString() : "delay"),
                    .. Positions(node.Operands),
                ],
            };
        return [Text(kind), new JsonArray([.. nodes.Select(Node)]), new JsonArray([.. Positions(roots)])];
    }

    private static Expr[] Formulas(JsonArray json)
    {
        var nodes = new List<Expr>();
        foreach (var node in json[1]!.AsArray().Select(node => node!.AsArray()))
        {
            Expr[] Operands() => [.. node.Skip(1).Select(position => nodes[(int)position!])];
            nodes.Add(
                (string)node[0]! switch
                {
                    "constant" => Number(node[1]),
                    "variable" => new Variable((string)node[1]!),
                    "parameter" => new Parameter((string)node[1]!, Number(node[2])),
                    "time" => Clock.Instance,
                    "delay" => ((Variable)Operands()[0]).Delayed(Operands()[1]),
                    var name when Enum.Parse<Op>(name) is var op && node.Count - 1 == Arity(op) => Build.Apply(
                        op,
                        Operands()
                    ),
                    _ => throw new FormatException(),
                }
            );
        }

        return [.. json[2]!.AsArray().Select(position => nodes[(int)position!])];
    }

    private static int Arity(Op op) =>
        op switch
        {
            Op.If => 3,
            Op.Add
            or Op.Subtract
            or Op.Multiply
            or Op.Divide
            or Op.Power
            or Op.Min
            or Op.Max
            or Op.Less
            or Op.AtMost
            or Op.And
            or Op.Or => 2,
            Op.Negate or Op.Exp or Op.Log or Op.Sqrt or Op.Sin or Op.Cos or Op.Tanh or Op.Abs or Op.Not => 1,
            _ => -1,
        };

    private static IEnumerable<(Variable, Expr)> Equations(JsonArray json) =>
        Formulas(json).Chunk(2).Select(pair => ((Variable)pair[0], pair[1]));
}
