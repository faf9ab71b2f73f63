using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;
using PopDyn.Notebook.Exercises.Marking;
using PopDyn.Notebook.Figures;
using PopDyn.Notebook.Formatting;
using PopDyn.Reporting;

namespace PopDyn.Notebook.Hosting;

/// <summary>Tells the kernel how to show the last line of a cell.</summary>
internal static class Formatters
{
    private const string Plain = "text/plain";
    private const string Markdown = "text/markdown";
    private const string Html = "text/html";

    public static void RegisterAll()
    {
        RegisterHtml<Feedback>(feedback => feedback.ToHtml(), feedback => feedback.ToString());
        RegisterHtml<GivenNote>(note => note.ToHtml(), note => note.Text);

        // Markdown is the one format whose mathematics every notebook program typesets.
        foreach (var type in new[] { typeof(IEnumerable), typeof(ITuple), typeof(IReportable) })
        {
            Register(type, Markdown, value => ReportMarkdown.Write(ValueReport.Of(value)));
            Register(type, Plain, value => ValueReport.Of(value).ToString());
            Formatter.SetPreferredMimeTypesFor(type, Markdown, Plain);
        }

        foreach (
            var type in new[]
            {
                typeof(string),
                typeof(double),
                typeof(Complex),
                typeof(int),
                typeof(long),
                typeof(bool),
                typeof(Enum),
            }
        )
        {
            Register(type, Plain, ValueText.Alone);
            Formatter.SetPreferredMimeTypesFor(type, Plain);
        }

        RegisterCharts();

        // A list of charts is shown by whichever formatter shows one.
        RegisterHtml<IEnumerable<GenericChart>>(
            charts => Plot.Stack(charts).ToDisplayString(Html),
            charts => FigureHtml.Description(Plot.Stack(charts))
        );
    }

    /// <summary>Has the offline renderer show charts, in place of any formatter that was registered before.</summary>
    public static void RegisterCharts() => RegisterHtml<GenericChart>(FigureHtml.Render, FigureHtml.Description);

    /// <summary>
    /// Shows a type as HTML, with a plain twin for consoles. It wins over the formatter of any interface that the type
    /// has.
    /// </summary>
    public static void RegisterHtml<T>(Func<T, string> html, Func<T, string> plain)
    {
        Register(typeof(T), Html, value => html((T)value));
        Register(typeof(T), Plain, value => plain((T)value));
        Formatter.SetPreferredMimeTypesFor(typeof(T), Html, Plain);
    }

    private static void Register(Type type, string mimeType, Func<object, string> write) =>
        Formatter.Register(type, (value, writer) => writer.Write(write(value)), mimeType);
}
