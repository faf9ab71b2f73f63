namespace PopDyn.Notebook.Figures.Engine.Drawings;

/// <summary>A plotly.js object, such as a trace or an axis, under plotly.js's own attribute names.</summary>
internal sealed class Props : Dictionary<string, object?>
{
    /// <summary>The Plotly.NET class this was read from, so that it can be handed back as the same.</summary>
    public Type? Origin { get; init; }

    /// <summary>Reads a dotted path such as "xaxis.title.text".</summary>
    public object? Get(string path) =>
        path.Split('.', 2) is [var head, var rest] ? Child(head)?.Get(rest) : this.GetValueOrDefault(path);

    /// <summary>Writes a dotted path; null removes it.</summary>
    public Props Set(string path, object? value)
    {
        if (path.Split('.', 2) is [var head, var rest])
        {
            if (Child(head) is { } child)
            {
                child.Set(rest, value);
            }
            else if (value is not null)
            {
                this[head] = new Props().Set(rest, value);
            }
        }
        else if (value is null)
        {
            Remove(path);
        }
        else
        {
            this[path] = value;
        }

        return this;
    }

    /// <summary>Removes an attribute, and gives its value.</summary>
    public object? Take(string key) => Remove(key, out var value) ? value : null;

    /// <summary>A copy that shares only the data arrays, which nothing alters.</summary>
    public Props Copy() => new Props { Origin = Origin }.Merge(this);

    /// <summary>Takes every attribute of <paramref name="other"/>, in place of its own where both have it.</summary>
    public Props Merge(Props other)
    {
        foreach (var (key, value) in other)
        {
            this[key] = value is Props theirs ? Child(key)?.Merge(theirs) ?? theirs.Copy() : value;
        }

        return this;
    }

    private Props? Child(string key) => this.GetValueOrDefault(key) as Props;
}
