namespace Subsidence.EndToEnd.Tests.Compatibility;

/// <summary>What releases have promised, in tests/baselines. docs/compatibility.md says when to record it.</summary>
internal static class Baseline
{
    public static bool IsRecording { get; } = Environment.GetEnvironmentVariable("RECORD_BASELINES") == "true";

    public static string PathOf(string name) => Path.Combine(Checkout.Root, "tests", "baselines", name);

    /// <summary>No promised line may go, and each new one must be recorded, so that it shows in a diff. Recording only adds.</summary>
    public static void Holds(string name, IEnumerable<string> lines)
    {
        string path = PathOf(name);
        string[] now = [.. lines.Distinct().Order(StringComparer.Ordinal)], promised = File.Exists(path) ? File.ReadAllLines(path) : [];
        Assert.True(!promised.Except(now).Any(), $"These are promised in {name}, and gone:\n{string.Join('\n', promised.Except(now))}");
        if (IsRecording)
        {
            File.WriteAllText(path, string.Join('\n', now) + '\n');
            return;
        }

        Assert.True(!now.Except(promised).Any(), $"These are new. Run .ci/record-baselines:\n{string.Join('\n', now.Except(promised))}");
    }
}
