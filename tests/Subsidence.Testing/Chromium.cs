using System.Diagnostics;
using Xunit;

namespace Subsidence.Testing;

/// <summary>A real browser, found on the path, with its own background traffic turned off.</summary>
public static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    internal static string? Executable { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    /// <summary>Opens a file, and returns what the browser prints.</summary>
    public static async Task<string> OpenAsync(string page, params string[] arguments)
    {
        using var profile = new ScratchFolder();
        string[] all =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync", $"--user-data-dir={profile.Path}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            .. arguments, new Uri(page).AbsoluteUri,
        ];
        using var browser =
            Process.Start(new ProcessStartInfo(Executable!, all) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        string[] printed = await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync());
        await browser.WaitForExitAsync();
        Assert.True(browser.ExitCode == 0, printed[1]);
        return printed[0];
    }
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Checkout.SkipUnless(Chromium.Executable is not null, "Chromium on the path");
}
