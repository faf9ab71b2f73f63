namespace PopDyn.Reporting;

/// <summary>
/// One part of a <see cref="Report"/>. All its text is plain text, never markup, except
/// <see cref="EquationBlock.Tex"/>.
/// </summary>
public abstract record ReportBlock;

/// <summary>A sentence or a few.</summary>
/// <param name="Text">The words.</param>
public sealed record TextBlock(string Text) : ReportBlock;

/// <summary>Something the reader must not miss, such as a result that could not be proven.</summary>
/// <param name="Text">The words.</param>
public sealed record CautionBlock(string Text) : ReportBlock;

/// <summary>A displayed equation.</summary>
/// <param name="Tex">The equation in TeX, without dollar signs.</param>
/// <param name="PlainText">The same equation for a console.</param>
public sealed record EquationBlock(string Tex, string PlainText) : ReportBlock;

/// <summary>A small table.</summary>
/// <param name="Headers">The column titles.</param>
/// <param name="Rows">The cells, row by row.</param>
public sealed record TableBlock(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows) : ReportBlock;
