using System.Diagnostics;
using Xunit;

namespace Subsidence.Testing;

/// <summary>GDAL's own programs, as the peer that writes and reads map files.</summary>
public static class Gdal
{
    internal static string? Skip { get; } = Checkout.SkipUnless(
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "gdal_translate"))),
        "GDAL's programs on the path");

    /// <param name="command">Words with a space between each two.</param>
    public static string Run(string folder, string command)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        using var program = Process.Start(
            new ProcessStartInfo(words[0], words[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        string printed = program.StandardOutput.ReadToEnd();
        program.WaitForExit();
        Assert.True(program.ExitCode == 0, $"{command} failed: {printed}");
        return printed;
    }
}

public sealed class GdalFactAttribute : FactAttribute
{
    public GdalFactAttribute() => Skip = Gdal.Skip;
}

public sealed class GdalTheoryAttribute : TheoryAttribute
{
    public GdalTheoryAttribute() => Skip = Gdal.Skip;
}
