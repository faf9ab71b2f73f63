using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Playwright;

namespace PopDyn.TestSupport;

/// <summary>A page of an <see cref="OfflineBrowser"/>, with what went wrong in it.</summary>
public sealed class OfflinePage : IAsyncDisposable
{
    private readonly TempFolder folder = new();

    internal OfflinePage(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => Errors.Enqueue(error);
    }

    public IPage Page { get; }

    /// <summary>Errors that the page's scripts did not catch.</summary>
    public ConcurrentQueue<string> Errors { get; } = new();

    /// <summary>Addresses that the page asked the network for.</summary>
    public ConcurrentQueue<string> Refused { get; } = new();

    public Task OpenAsync(string path) => Page.GotoAsync(new Uri(path).AbsoluteUri);

    /// <summary>Shows some HTML in a saved page that follows the reader's light or dark setting.</summary>
    public Task ShowAsync(string body) =>
        OpenAsync(
            folder.Write(
                "page.html",
                $"""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="color-scheme" content="light dark"></head>
                <body style="font: 15px Lato, sans-serif; background: Canvas">{body}</body></html>
                """
            )
        );

    /// <summary>Waits until every figure is drawn, and says how many there are.</summary>
    public async Task<int> WaitForFiguresAsync()
    {
        await Page.WaitForFunctionAsync(
            "[...document.querySelectorAll('.popdyn-figure')].every(f => f.dataset.drawn || "
                + "f.textContent.includes('could not be drawn'))"
        );
        Assert.Empty(Errors);
        return await Page.Locator(".popdyn-figure[data-drawn]").CountAsync();
    }

    /// <summary>Moves one of the page's sliders, and waits for its figure.</summary>
    public async Task SlideAsync(int position, int slider = 0)
    {
        var figure = Page.Locator(".popdyn-figure:has(input)").Nth(slider);
        await figure.Locator("input").FillAsync(position.ToString(CultureInfo.InvariantCulture));
        await figure.And(Page.Locator($"[data-position='{position}']")).WaitForAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        folder.Dispose();
    }
}
