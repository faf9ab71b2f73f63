using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;
using PopDyn.Notebook.Cells;
using PopDyn.Notebook.Hints;

namespace PopDyn.Notebook.Tests.Hints;

/// <summary>What came of one line of a file of slips.</summary>
internal sealed record SlipOutcome(string Typed, string Expected, string Hints, string? Mended)
{
    public bool IsAsExpected =>
        Expected switch
        {
            "" => Hints != "",
            "none" => Hints == "",
            ['~', .. var words] => words
                .Split(" ~ ")
                .All(part => Hints.Contains(part.Trim(), StringComparison.Ordinal)),
            _ => Squeezed(Expected) == Squeezed(Mended ?? ""),
        };

    public override string ToString() =>
        $"{(IsAsExpected ? "ok  " : "MISS")} {Typed.Replace("\n", " ⏎ ")}\n     {Hints.Replace("\n", "\n     ")}";

    private static string Squeezed(string code) => string.Concat(code.Where(c => !char.IsWhiteSpace(c)));
}

/// <summary>Tries a file of slips, in the format that docs/hints.md gives. No cell is run.</summary>
internal static class SlipFile
{
    private static readonly Lazy<Script> Start = new(() =>
        CSharpScript.Create(
            Imports.Usings,
            ScriptOptions
                .Default.AddReferences(NotebookHost.References)
                .AddReferences("System.Linq", "System.Collections", "System.Console", "System.Runtime.Numerics")
                .AddImports("System", "System.Text", "System.Linq", "System.Collections", "System.Collections.Generic")
        )
    );

    public static IEnumerable<SlipOutcome> Try(string path)
    {
        var earlier = Start.Value;
        foreach (
            var line in File.ReadLines(path)
                .Where(line => line.Trim() != "" && !line.StartsWith("##", StringComparison.Ordinal))
        )
        {
            switch (line.Replace('⏎', '\n').Split(' ', 2))
            {
                case ["@chapter", var number]:
                    earlier = CellsOf(number.Trim())
                        .Aggregate(Start.Value, (script, cell) => script.ContinueWith(cell));
                    break;
                case ["@cell", var code]:
                    earlier = earlier.ContinueWith(code);
                    Assert.DoesNotContain(earlier.GetCompilation().GetDiagnostics(), IsError);
                    break;
                default:
                    var parts = line.Replace('⏎', '\n').Split(" ==> ", 2);
                    yield return Try(earlier, parts[0].Trim(), parts.ElementAtOrDefault(1)?.Trim() ?? "");
                    break;
            }
        }
    }

    private static SlipOutcome Try(Script earlier, string code, string expected)
    {
        var advisor = new CellAdvisor(_ => null);
        var compilation = earlier.ContinueWith(code).GetCompilation();
        if (!compilation.GetDiagnostics().Any(IsError))
        {
            var warnings = advisor.Ran(code, () => compilation).Select(warning => warning.Hint);
            return new(code, expected, string.Join('\n', warnings), null);
        }

        var advice = advisor.Refused(code, () => compilation);
        return new(code, expected, string.Join('\n', advice.Hints), advice.Mended);
    }

    private static bool IsError(Diagnostic found) => found.Severity == DiagnosticSeverity.Error;

    private static IEnumerable<string> CellsOf(string chapter)
    {
        var file = Directory.GetFiles(Path.Combine(Machine.Checkout, "notebooks"), $"{chapter}-*.ipynb").Single();
        return JsonNode.Parse(File.ReadAllText(file))!["cells"]!
            .AsArray()
            .Where(cell => (string?)cell!["cell_type"] == "code")
            .Select(cell => string.Concat(cell!["source"]!.AsArray().Select(line => (string?)line)))
            .Where(code => !code.StartsWith("#!", StringComparison.Ordinal));
    }
}
