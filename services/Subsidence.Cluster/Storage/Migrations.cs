namespace Subsidence.Cluster.Storage;

internal static class Migrations
{
    /// <summary>The scripts of one database, in order. A schema's version is the number of them applied.</summary>
    public static string[] Of(string database)
    {
        var assembly = typeof(Migrations).Assembly;
        var names = assembly.GetManifestResourceNames().Where(name => name.StartsWith(database + "/", StringComparison.Ordinal));
        return [.. names.Order(StringComparer.Ordinal).Select(Read)];

        string Read(string name)
        {
            using var script = new StreamReader(assembly.GetManifestResourceStream(name)!);
            return script.ReadToEnd();
        }
    }
}
