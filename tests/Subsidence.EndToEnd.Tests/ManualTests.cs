using System.Text.RegularExpressions;

namespace Subsidence.EndToEnd.Tests;

public sealed partial class ManualTests
{
    [Fact]
    public void Links_LeadToAFileAndItsHeading()
    {
        string[] pages =
        [
            Path.Combine(Checkout.Root, "README.md"),
            Path.Combine(Checkout.Root, "examples", "README.md"),
            .. Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md"),
        ];

        var broken = from page in pages
                     from link in LocalLink().Matches(File.ReadAllText(page))
                     where !Leads(page, link.Groups["file"].Value, link.Groups["anchor"].Value)
                     select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Empty(broken);
    }

    private static bool Leads(string page, string file, string anchor)
    {
        string target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        return Path.Exists(target)
            && (anchor.Length == 0 || File.ReadLines(target).Any(line => line.StartsWith('#') && AnchorOf(line) == anchor));
    }

    private static string AnchorOf(string heading) => Punctuation().Replace(heading, "").Trim().ToLowerInvariant().Replace(' ', '-');

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
