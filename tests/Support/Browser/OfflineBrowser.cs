using Microsoft.Playwright;

namespace PopDyn.TestSupport;

/// <summary>
/// The machine's Chromium, started when first needed. Its pages reach nothing but files: every other request is refused
/// and recorded.
/// </summary>
public sealed class OfflineBrowser : IAsyncLifetime, IAsyncDisposable
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    /// <summary>
    /// Opens a blank page, which may reach the test's own <paramref name="server"/>. <paramref name="dark"/> is the
    /// reader's setting.
    /// </summary>
    public async Task<OfflinePage> NewPageAsync(
        int width = 1000,
        bool dark = false,
        bool scripts = true,
        Uri? server = null
    )
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Machine.Chromium, Timeout = 120_000 }
        );
        var context = await browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
                JavaScriptEnabled = scripts,
            }
        );
        context.SetDefaultTimeout(90_000);
        var page = new OfflinePage(await context.NewPageAsync());
        await context.RouteAsync(
            address => !address.StartsWith("file:", StringComparison.Ordinal) && server?.IsBaseOf(new(address)) != true,
            route =>
            {
                page.Refused.Enqueue(route.Request.Url);
                return route.AbortAsync();
            }
        );
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }

    async ValueTask IAsyncDisposable.DisposeAsync() => await DisposeAsync();
}
