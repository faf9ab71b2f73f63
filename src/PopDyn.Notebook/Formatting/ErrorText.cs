using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace PopDyn.Notebook.Formatting;

/// <summary>Errors in words for a beginner.</summary>
internal static partial class ErrorText
{
    /// <summary>
    /// The library's own messages stand alone. Any other error keeps its type's name, which is what one searches for.
    /// </summary>
    public static string Describe(Exception error)
    {
        while (
            error is AggregateException or TargetInvocationException or TypeInitializationException
            && error.InnerException is { } inner
        )
        {
            error = inner;
        }

        var methods = new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .OfType<MethodBase>()
            .ToArray();
        var isOurs =
            methods.FirstOrDefault()?.Module.Assembly.GetName().Name is "PopDyn" or "PopDyn.Notebook"
            && error is not (NullReferenceException or IndexOutOfRangeException or InvalidCastException);
        var message = isOurs ? ParameterNote().Replace(error.Message, "") : $"{error.GetType().Name}: {error.Message}";
        var inCells = methods
            .Where(method =>
                method.DeclaringType?.FullName?.StartsWith("Submission#", StringComparison.Ordinal) == true
            )
            .Select(method => method.Name)
            .FirstOrDefault(name => name != "MoveNext" && char.IsLetter(name[0]));
        return message
            + (
                error is IndexOutOfRangeException
                    ? " Counting starts at 0, so the last of n items is number n - 1."
                    : ""
            )
            + (inCells is null ? "" : $"\nThis happened inside {inCells}.");
    }

    /// <summary>Advice for the compiler errors that beginners meet most, or null.</summary>
    public static string? Hint(string code, string message) =>
        code switch
        {
            "CS0019" when message.Contains('^') => "Hint: C# has no ^ for powers. Write Pow(x, 2), or x * x.",
            "CS0103" =>
                "Hint: check the name's spelling and capitals. If an earlier cell defines it, run that cell first.",
            "CS1002" => "Hint: end each statement with a semicolon. "
                + "Only a cell's last line may go without one, which shows its value.",
            _ => null,
        };

    [GeneratedRegex(@" \(Parameter '[^']*'\)(\r?\nActual value was .*)?$")]
    private static partial Regex ParameterNote();
}
