using System.Text.Json.Nodes;
using PopDyn.Cli.Jupyter.Protocol;
using PopDyn.Notebook.Editing;
using PopDyn.Notebook.Hosting;

namespace PopDyn.Cli.Jupyter.Serving;

/// <summary>The replies to Tab, to Shift+Tab, and to a console's Enter.</summary>
internal static class EditorReplies
{
    public static async Task<JsonObject> CompleteAsync(CourseKernel kernel, JupyterMessage request)
    {
        var code = request.Text("code");
        var found = await kernel.CompleteAsync(code, Cursor(request));
        var start = CodePointsBefore(code, found.Start);
        var end = CodePointsBefore(code, found.End);
        var kinds = found.Items.Select(item => new JsonObject
        {
            ["text"] = item.Text,
            ["type"] = item.Kind,
            ["start"] = start,
            ["end"] = end,
        });
        return new()
        {
            ["matches"] = new JsonArray([.. found.Items.Select(item => (JsonNode)item.Text)]),
            ["cursor_start"] = start,
            ["cursor_end"] = end,

            // JupyterLab and VS Code take their icons from this.
            ["metadata"] = new JsonObject { ["_jupyter_types_experimental"] = new JsonArray([.. kinds]) },
        };
    }

    public static async Task<JsonObject> InspectAsync(CourseKernel kernel, JupyterMessage request)
    {
        var help = await kernel.HelpAsync(request.Text("code"), Cursor(request));
        return new()
        {
            ["found"] = help is not null,
            ["data"] = help is null ? new JsonObject() : new JsonObject { ["text/plain"] = help },
            ["metadata"] = new JsonObject(),
        };
    }

    public static JsonObject IsComplete(JupyterMessage request) =>
        EditedCell.IsComplete(request.Text("code"))
            ? new() { ["status"] = "complete" }
            : new() { ["status"] = "incomplete", ["indent"] = "" };

    /// <summary>
    /// The protocol counts Unicode's code points, of which a letter such as 𝜆 is one, but two of C#'s chars.
    /// </summary>
    private static int Cursor(JupyterMessage request)
    {
        var points =
            request.Content["cursor_pos"] is JsonValue value && value.TryGetValue(out int given) ? given : int.MaxValue;
        return request.Text("code").EnumerateRunes().Take(points).Sum(rune => rune.Utf16SequenceLength);
    }

    private static int CodePointsBefore(string code, int position) => code[..position].EnumerateRunes().Count();
}
