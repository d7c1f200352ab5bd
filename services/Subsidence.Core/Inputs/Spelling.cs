namespace Subsidence.Core.Inputs;

/// <summary>Helps with a name that is not known.</summary>
public static class Spelling
{
    private const int MostListed = 20;
    private const int LongestCompared = 100;

    /// <summary>"the nearest is 'storeys'" where one is near, else the names there are.</summary>
    public static string Suggest(string written, IEnumerable<string> known)
    {
        List<string> names = [.. known];
        if (Nearest(written, names) is { } nearest)
        {
            return $"the nearest is '{nearest}'";
        }

        string listed = string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? ", …" : "");
        return names.Count == 0 ? "there are none" : $"the choices are {listed}";
    }

    /// <summary>The name that was most likely meant: one a few keystrokes away, or the written one with its unit or a word added.</summary>
    public static string? Nearest(string written, IEnumerable<string> known) =>
        written.Length is 0 or > LongestCompared
            ? null
            : known.Select(name => (Name: name, Cost: Cost(written, name)))
                .Where(match => match.Cost <= Math.Max(2, written.Length / 3))
                .OrderBy(match => match.Cost)
                .Select(match => match.Name)
                .FirstOrDefault();

    private static int Cost(string written, string name) =>
        name.StartsWith(written + "_", StringComparison.OrdinalIgnoreCase)
            ? 1
            : Math.Min(LacksMiddle(written, name) ? 2 : int.MaxValue, EditDistance(written.ToUpperInvariant(), name.ToUpperInvariant()));

    // As bedrock_m for bedrock_depth_m.
    private static bool LacksMiddle(string written, string name) =>
        written.Split('_') is [var first, .., var last] words && name.Split('_') is var whole
        && whole[0] == first && whole[^1] == last && whole.Length == words.Length + 1 && !words.Except(whole).Any();

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int column = 1; column <= to.Length; column++)
            {
                int replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(replaced, Math.Min(row[column], row[column - 1]) + 1);
            }
        }

        return row[^1];
    }
}
