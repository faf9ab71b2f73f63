using System.Diagnostics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Formatting;

namespace PopDyn.Notebook.Hosting.Magics;

/// <summary>The magic commands that the stock tool has, but .NET Interactive's libraries lack.</summary>
internal static class SmallMagics
{
    private const int LongestValue = 60;

    public static void AddTo(CompositeKernel root, CSharpKernel csharp)
    {
        Add(root, "#!time", "Shows how long the cell took.", Time);
        Add(root, "#!about", "Shows the version of the kernel.", context =>
            Say(
                context,
                $"PopDyn {typeof(SmallMagics).Assembly.GetName().Version!.ToString(3)} on .NET {Environment.Version}"
            )
        );
        Add(root, "#!lsmagic", "Lists the magic commands.", context => Say(context, string.Join('\n', NamesIn(root))));

        // The libraries' #!who turns every value into JSON first, which fails for a model.
        Add(csharp, "#!who", "Lists the variables.", context => Say(context, Variables(csharp, withValues: false)));
        Add(csharp, "#!whos", "Lists the variables, with their types and values.", context =>
            Say(context, Variables(csharp, withValues: true))
        );

        root.Add(new ShowingKernel("markdown", "text/markdown", text => text), ["md"]);
        root.Add(new ShowingKernel("html", "text/html", text => text));
        root.Add(
            new ShowingKernel("javascript", "text/html", code => $"<script>(async () => {{\n{code}\n}})();</script>"),
            ["js"]
        );
    }

    public static IEnumerable<string> NamesIn(CompositeKernel root) =>
        root
            .KernelInfo.SupportedDirectives.Concat(root.FindKernelByName("csharp").KernelInfo.SupportedDirectives)
            .Where(directive => !directive.Hidden)
            .Select(directive => directive.Name)
            .Distinct()
            .Order(StringComparer.Ordinal);

    private static void Add(Kernel kernel, string name, string description, Action<KernelInvocationContext> run) =>
        kernel.AddDirective(new KernelActionDirective(name) { Description = description }, (_, context) =>
        {
            run(context);
            return Task.CompletedTask;
        });

    private static void Say(KernelInvocationContext context, string text) => context.DisplayAs(text, "text/plain");

    private static void Time(KernelInvocationContext context)
    {
        var clock = Stopwatch.StartNew();
        context.OnComplete(_ =>
            Say(context, FormattableString.Invariant($"Wall time: {clock.Elapsed.TotalMilliseconds:0.#} ms"))
        );
    }

    private static string Variables(CSharpKernel kernel, bool withValues)
    {
        var latest = kernel
            .ScriptState.Variables.GroupBy(variable => variable.Name)
            .Select(same => same.Last())
            .ToArray();
        if (latest.Length == 0)
        {
            return "There are no variables yet.";
        }

        return withValues
            ? string.Join(
                '\n',
                latest.Select(variable =>
                    $"{variable.Name}: {variable.Type.ToDisplayString("text/plain")} = {Brief(variable.Value)}"
                )
            )
            : string.Join(", ", latest.Select(variable => variable.Name));
    }

    private static string Brief(object? value)
    {
        var text = FormattableString.Invariant($"{value ?? "null"}").ReplaceLineEndings(" ");
        return text.Length > LongestValue ? text[..LongestValue] + "…" : text;
    }

    /// <summary>A language whose cells are not run here, but handed to the page.</summary>
    private sealed class ShowingKernel(string name, string mimeType, Func<string, string> wrap)
        : Kernel(name),
            IKernelCommandHandler<SubmitCode>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            context.DisplayAs(wrap(command.Code), mimeType);
            return Task.CompletedTask;
        }
    }
}
