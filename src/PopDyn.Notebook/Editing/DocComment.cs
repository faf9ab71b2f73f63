using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace PopDyn.Notebook.Editing;

/// <summary>A doc comment as indented plain text.</summary>
internal static partial class DocComment
{
    private const string Indent = "    ";

    /// <summary>The summary, and a line for each parameter. Empty if there is no comment.</summary>
    public static string Of(ISymbol symbol)
    {
        if (symbol is IParameterSymbol parameter)
        {
            var own = Parts(parameter.ContainingSymbol, "param")
                .Where(part => (string?)part.Attribute("name") == parameter.Name);
            return string.Concat(own.Select(part => Indent + Words(part)));
        }

        string[] lines =
        [
            .. Parts(symbol, "summary").Select(Words),
            .. Parts(symbol, "param").Select(part => $"{part.Attribute("name")?.Value}: {Words(part)}"),
        ];
        return string.Join('\n', lines.Select(line => Indent + line));
    }

    private static IEnumerable<XElement> Parts(ISymbol symbol, string name)
    {
        var comment = Read(symbol);
        var inherited = comment?.Descendants("inheritdoc").FirstOrDefault();
        var source = inherited is null ? null : Source(symbol, inherited.Attribute("cref")?.Value);
        var own = comment?.Descendants(name).ToArray() ?? [];
        return own.Length > 0 || source is null ? own : Read(source)?.Descendants(name) ?? [];
    }

    /// <summary>The member whose comment an inheritdoc stands for: the one named, or else the one overridden.</summary>
    private static ISymbol? Source(ISymbol symbol, string? id)
    {
        var type = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).ContainingType;
        if (id is not null)
        {
            return type?.GetMembers().FirstOrDefault(member => member.GetDocumentationCommentId() == id);
        }

        return (symbol as IMethodSymbol)?.OverriddenMethod ?? (ISymbol?)(symbol as IPropertySymbol)?.OverriddenProperty;
    }

    private static XElement? Read(ISymbol symbol)
    {
        try
        {
            var definition = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
            return XElement.Parse(
                $"<doc>{definition.GetDocumentationCommentXml()}</doc>",
                LoadOptions.PreserveWhitespace
            );
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static string Words(XElement part) => Spaces().Replace(Text(part), " ").Trim();

    private static string Text(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { IsEmpty: true } link => LastName(link.FirstAttribute?.Value ?? ""),
            XElement element => string.Concat(element.Nodes().Select(Text)),
            _ => "",
        };

    /// <summary>"M:PopDyn.Dynamics.Map.Simulate(…)" is read as "Simulate".</summary>
    private static string LastName(string id) => id.Split('(', '`')[0].Split('.', ':')[^1];

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
