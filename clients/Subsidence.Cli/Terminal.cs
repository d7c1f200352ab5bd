namespace Subsidence.Cli;

internal static class Terminal
{
    /// <summary>Writes to standard error, which is for people: standard output holds only what was asked for.</summary>
    public static void Say(string message) => Console.Error.WriteLine(string.Join('\n', message.Split('\n').Select(OneLine)));

    /// <summary>Users' text must not steer the terminal or break a table.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
