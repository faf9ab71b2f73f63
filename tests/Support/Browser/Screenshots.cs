using Microsoft.Playwright;

namespace PopDyn.TestSupport;

/// <summary>
/// Pictures of what a test saw, for a person to look at. They are taken if POPDYN_SCREENSHOTS names a folder.
/// </summary>
internal static class Screenshots
{
    public static async Task TakeAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("POPDYN_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, name + ".png") });
        }
    }
}
