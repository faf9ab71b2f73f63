using PopDyn.Reporting;

namespace PopDyn.Notebook.Cells;

/// <summary>The names that every cell can use without writing a using.</summary>
internal static class Imports
{
    private static readonly string[] StaticClasses = ["PopDyn.Symbolic.Functions", "PopDyn.Notebook.Exercises.Checks"];

    // Plotly.NET's own namespace has a second Chart, made for F#, and takes many everyday names.
    private static readonly string[] PlotlyTypes = ["GenericChart", "Color", "Font", "StyleParam"];

    /// <summary>
    /// The using directives, as C#: every public namespace of the library, and what restyling a chart takes.
    /// </summary>
    public static string Usings { get; } =
        Write([.. typeof(Report).Assembly.GetExportedTypes(), .. typeof(Imports).Assembly.GetExportedTypes()]);

    private static string Write(Type[] types) =>
        string.Join(
            '\n',
            [
                .. types
                    .Select(type => type.Namespace)
                    .Distinct()
                    .Order(StringComparer.Ordinal)
                    .Select(name => $"using {name};"),
                .. types
                    .Where(type => StaticClasses.Contains(type.FullName))
                    .Select(type => $"using static {type.FullName};"),
                "using Complex = System.Numerics.Complex;",
                "using Plotly.NET.CSharp;",
                .. PlotlyTypes.Select(name => $"using {name} = Plotly.NET.{name};"),
            ]
        );
}
