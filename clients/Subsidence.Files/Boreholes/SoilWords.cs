using System.Text.RegularExpressions;
using Subsidence.Files.Text;

namespace Subsidence.Files.Boreholes;

/// <summary>Finds the principal soil in a log's description: in English or Persian, or as a Unified Soil Classification symbol.</summary>
internal static partial class SoilWords
{
    // The most compressible first: where a bed is "sand and clay", the clay governs.
    private static readonly (string Soil, string Nouns, string Symbols)[] Vocabulary =
    [
        ("peat", "peat muck تورب", "PT Pt"),
        ("organic clay", "gyttja لجن", "OL OH"),
        ("clay", "clay clays marl till gumbo mud adobe رس مارن", "CL CH CI"),
        ("silt", "silt silts loam loess سیلت لای", "ML MH"),
        ("sand", "sand sands quicksand ماسه", "SW SP SM SC"),
        ("gravel", "gravel gravels cobble cobbles boulder boulders pebbles flints شن گراول قلوه قلوهسنگ", "GW GP GM GC"),
        ("permeable rock", "chalk sandstone limestone conglomerate dolomite caliche ماسهسنگ آهک کنگلومرا", ""),
        ("rock", "rock bedrock mudstone siltstone claystone shale granite basalt schist gneiss slate سنگ سنگکف شیل", ""),
        ("fill",
            "topsoil fill made soil asphalt bitmac tarmac tarmacadam macadam concrete brick brickwork paving rubble hardcore دستی نباتی",
            ""),
    ];

    public static bool IsBedrock(string description) => Words.Key(description) is "bedrock" or "rigid" or "سنگکف" or "سنگبستر";

    /// <summary>Nothing came up from this length of the hole.</summary>
    public static bool IsUnseen(string description) => Words.Key(description) is var key
        && ((string[])["norecovery", "nosample", "coreloss", "noreturn", "notlogged"])
        .Any(words => key.Contains(words, StringComparison.Ordinal));

    /// <param name="blows">The SPT count, which stands in where the words give no strength or density (Terzaghi and Peck).</param>
    public static TypicalSoil? Classify(string description, double? blows)
    {
        string text = Words.Plain(description).Replace("ماسه سنگ", "ماسهسنگ").Replace("قلوه سنگ", "قلوهسنگ");
        text = Denied().Replace(text, " ");
        string clause = ClauseEnd().Split(Aside().Replace(text, " ")).FirstOrDefault(part => part.Length > 0) ?? "";
        string? soil = IsBedrock(text) ? "rock" : Principal(clause, text);
        string words = $" {string.Join(' ', Words.Split(clause))} ";
        string? strength = Strength().Match(words) is { Success: true } said ? said.Value.Trim() : null;
        return soil switch
        {
            null => null,
            "clay" or "silt" when (words.Contains(" organic ") || words.Contains(" peaty ")) && !words.Contains("slightly organic")
                && strength is not ("stiff" or "very stiff" or "hard")
                => TypicalSoil.Named("organic clay"),
            "clay" => TypicalSoil.Named(Clay(strength, blows)),
            "sand" => TypicalSoil.Named(Sand(strength, blows)),
            _ => TypicalSoil.Named(soil),
        };
    }

    private static string Clay(string? strength, double? blows) => (strength, blows) switch
    {
        ("very soft" or "خیلی نرم" or "بسیار نرم", _) or (null, < 2) => "very soft clay",
        ("soft" or "نرم", _) or (null, < 4) => "soft clay",
        ("firm" or "medium stiff", _) or (null, < 8) => "firm clay",
        ("stiff" or "سفت", _) or (null, < 15) => "stiff clay",
        ("very stiff" or "hard" or "خیلی سفت" or "بسیار سفت" or "سخت", _) or (null, >= 15) => "very stiff clay",
        _ => "clay",
    };

    private static string Sand(string? strength, double? blows) => (strength, blows) switch
    {
        ("very loose" or "loose" or "سست", _) or (null, < 10) => "loose sand",
        ("dense" or "very dense" or "متراکم", _) or (null, > 30) => "dense sand",
        _ => "sand",
    };

    // British logs put the principal soil in capitals; a symbol is as sure; otherwise the nouns of the first clause decide.
    private static string? Principal(string clause, string whole)
    {
        string[] Capitals(string text) =>
            text.Any(char.IsLower) ? [.. CapitalWord().Matches(text).Select(word => word.Value.ToLowerInvariant())] : [];
        string[] symbols = [.. Symbol().Matches(whole).Select(symbol => symbol.Value)];
        string[] words = Words.Split(clause);
        string[] nouns = [.. words.Where((word, index) => words.ElementAtOrDefault(index + 1) is not ("دار" or "ای"))];
        string? capital = Find(Capitals(clause));
        return (capital == "fill" ? null : capital)
            ?? symbols.Select(symbol => Array.Find(Vocabulary, entry => entry.Symbols.Split(' ').Contains(symbol)).Soil)
            .FirstOrDefault(soil => soil is not null)
            ?? Find(nouns)
            ?? Capitals(whole).Select(word => Find([word])).FirstOrDefault(soil => soil is not null)
            ?? Find(Words.Split(whole));
    }

    private static string? Find(string[] words) => Array.Find(Vocabulary, entry => entry.Nouns.Split(' ').Intersect(words).Any()).Soil;

    [GeneratedRegex(@"[.;]\s|\b(?:with|w/|some|trace|traces|little|occasional|locally|containing|streaks|lenses|با|همراه)(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex ClauseEnd();

    // What a description says is absent: "no clay or silt", "not very soft", "clay-free".
    [GeneratedRegex(@"\b(?:no|not|non|without|free (?:of|from)|بدون|فاقد|غیر)[ -]+"
        + @"(?:(?:very|too|any|visible|significant|traces? of|signs? of"
        + @"|(?<=no |without )(?:soft|stiff|organic|silty|sandy)(?= clay| silt)) )*"
        + @"\w+(?:(?: or | nor |/| یا )\w+)*|\b\w+(?:-free\b| absent\b| ندارد| نیست)", RegexOptions.IgnoreCase)]
    private static partial Regex Denied();

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]")]
    private static partial Regex Aside();

    [GeneratedRegex(" (very |medium |خیلی |بسیار )?(soft|firm|stiff|hard|loose|dense|نرم|سفت|سخت|سست|متراکم) ")]
    private static partial Regex Strength();

    [GeneratedRegex("[A-Z]{4,}")]
    private static partial Regex CapitalWord();

    [GeneratedRegex(@"\b[CMSGOP][A-Zt]\b")]
    private static partial Regex Symbol();
}
