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
        error = Unwrapped(error);
        var methods = new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .OfType<MethodBase>()
            .ToArray();
        var message = IsOurs(error, methods)
            ? ParameterNote().Replace(error.Message, "")
            : $"{error.GetType().Name}: {error.Message}";
        if (error is IndexOutOfRangeException)
        {
            message +=
                " Counting starts at 0, so the last of n items is number n - 1. "
                + "A loop over them needs < n, not <= n.";
        }

        return InnermostOfCells(methods) is { } method ? $"{message}\nThis happened inside {method}." : message;
    }

    private static Exception Unwrapped(Exception error) =>
        error is AggregateException or TargetInvocationException or TypeInitializationException
        && error.InnerException is { } inner
            ? Unwrapped(inner)
            : error;

    private static bool IsOurs(Exception error, MethodBase[] methods) =>
        methods.FirstOrDefault()?.Module.Assembly.GetName().Name is "PopDyn" or "PopDyn.Notebook"
        && error is not (NullReferenceException or IndexOutOfRangeException or InvalidCastException);

    /// <summary>The innermost method that a cell defined and named.</summary>
    private static string? InnermostOfCells(MethodBase[] methods) =>
        methods
            .Where(method =>
                method.DeclaringType?.FullName?.StartsWith("Submission#", StringComparison.Ordinal) == true
            )
            .Select(method => method.Name)
            .FirstOrDefault(name => name != "MoveNext" && char.IsLetter(name[0]));

    [GeneratedRegex(@" \(Parameter '[^']*'\)(\r?\nActual value was .*)?$")]
    private static partial Regex ParameterNote();
}
