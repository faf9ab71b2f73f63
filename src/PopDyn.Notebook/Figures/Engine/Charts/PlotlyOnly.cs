using Newtonsoft.Json;
using PopDyn.Notebook.Figures.Engine.Drawings;

namespace PopDyn.Notebook.Figures.Engine.Charts;

/// <summary>
/// An attribute with two values: its own, which <see cref="ChartReader"/> takes back, and the one that Plotly.NET
/// writes to its own pages. The second is worked out only then, so a figure that is merely shown does not pay for it.
/// Use it only for a plain value: Plotly.NET cannot merge it with an object such as a margin.
/// </summary>
[JsonConverter(typeof(PlotlyOnlyConverter))]
internal sealed class PlotlyOnly(object? own, Func<JsonWriter, object?> written)
{
    /// <summary>Null for an attribute that the figure itself does not have.</summary>
    public object? Own => own;

    /// <summary>Gives an attribute another value in Plotly.NET's pages.</summary>
    public static void Set(Props props, string path, Func<object?> written) =>
        props.Set(path, new PlotlyOnly(props.Get(path), _ => written()));

    private void Write(JsonWriter writer, JsonSerializer serializer) => serializer.Serialize(writer, written(writer));

    private sealed class PlotlyOnlyConverter : JsonConverter<PlotlyOnly>
    {
        public override void WriteJson(JsonWriter writer, PlotlyOnly? value, JsonSerializer serializer) =>
            value!.Write(writer, serializer);

        public override PlotlyOnly ReadJson(
            JsonReader reader,
            Type objectType,
            PlotlyOnly? existingValue,
            bool hasExistingValue,
            JsonSerializer serializer
        ) => throw new NotSupportedException("A chart is never read from JSON.");
    }
}
