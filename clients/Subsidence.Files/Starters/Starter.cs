namespace Subsidence.Files.Starters;

/// <summary>A commented study for each calculation, which runs as it stands. A new kind needs only its YAML file in this folder.</summary>
public static class Starter
{
    private const string Prefix = "starters/";

    public static IReadOnlyList<string> Kinds { get; } =
    [
        .. typeof(Starter).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <param name="kind">One of <see cref="Kinds"/>.</param>
    public static string Text(string kind)
    {
        using var reader = new StreamReader(
            typeof(Starter).Assembly.GetManifestResourceStream(Prefix + kind)
                ?? throw new ArgumentException($"No starter for {kind}.", nameof(kind)));
        return reader.ReadToEnd();
    }
}
