using System.Text.RegularExpressions;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Tables;

/// <summary>A column's heading, parted into a name and a unit: "Depth (ft)", "depth_ft", "Depth, ft", "cum_los_mm_corrected".</summary>
internal sealed partial class Heading(string text, int index)
{
    public const string StationWords =
        "well wells station site piezometer borehole bore hole benchmark bm point location gauge extensometer brunnen messstelle pozo "
        + "puits چاه ایستگاه پیزومتر گمانه بنچمارک نقطه محل บ่อ สถานี";

    private const string LabelWords = "id no nr num number name code ref obs observation monitoring نام کد شماره مشاهدهای";

    private readonly string[] _words = Words.Split(text.Length > 500 ? text[..500] : text);

    public string Text { get; } = text;

    public int Index { get; } = index;

    public string Key => string.Concat(_words);

    /// <summary>The key without anything in brackets.</summary>
    public string BareKey => Words.Key(Brackets().Replace(Text, " "));

    public string Shown => Text.Length > 0 ? Words.Quote(Text) : $"column {Index + 1}";

    public bool IsRowNumber => Key is "no" or "nr" or "index" or "row" or "ردیف" or "ลำดับ" or "ลำดับที่" || Text == "#";

    /// <summary>"Well", "site_no" or "Station name", but not "Well depth".</summary>
    public bool NamesStation =>
        _words.Except(LabelWords.Split(' ')).ToList() is { Count: > 0 } rest && rest.TrueForAll(StationWords.Split(' ').Contains);

    /// <summary>What stands in its last brackets.</summary>
    public string? Bracketed => Brackets().Matches(Text) is [.., var last] ? last.Groups[1].Value.Trim() : null;

    /// <summary>
    /// Its brackets hold a factor, as in "(x10 mm)" or "(1e-4 1/m)", which some mean as a multiplier and some as a divisor.
    /// </summary>
    public bool IsScaled => Bracketed is { } text && Factor().IsMatch(text);

    /// <param name="words">Parted by spaces. One of a script that runs its words together may stand anywhere.</param>
    public bool Says(string words) =>
        words.Split(' ')
            .Any(word => _words.Contains(word) || ((word.Length > 6 || word[0] > 0x600) && Key.Contains(word, StringComparison.Ordinal)));

    /// <summary>Each way to read it as a name followed by a unit, the longest unit first.</summary>
    public IEnumerable<(string NameKey, Unit Unit)> Readings()
    {
        string plain = Words.Plain(Text);
        for (int start = Math.Max(1, plain.Length - 40); start < plain.Length; start++)
        {
            if (plain[start - 1] is ' ' or '_' or ',' or '(' or '[' or '/' or '-' or '\n' && UnitIn(plain[start..]) is { } unit)
            {
                yield return (Words.Key(plain[..start]), unit);
            }
        }
    }

    /// <summary>The units of one kind that it names anywhere. A rate such as "mm/year" is not a length.</summary>
    public List<Unit> UnitsLike(Unit kind)
    {
        if (Readings().Select(reading => reading.Unit).FirstOrDefault() is { } last && last.Measures(kind) && last.Name.Length > 1)
        {
            return [last];
        }

        // Alone among other words these are more often a word or a label than a unit.
        string[] doubtful = ["in", "a", "y", "s", "h", "d", "min", "mi", "م", "ม"];
        var named = _words.Select(
            word => word is "mbgl" or "mbgs" or "masl" or "mamsl" or "maod" or "mod" or "mbtoc" or "mnap" ? "m" : word)
            .Where(word => !doubtful.Contains(word) || Bracketed?.TrimEnd('.').Equals(word, StringComparison.OrdinalIgnoreCase) == true)
            .Select(UnitNames.Find);
        var spelled = Key.Contains("میلیمتر", StringComparison.Ordinal) ? "mm"
            : Key.Contains("سانتیمتر", StringComparison.Ordinal) ? "cm" : null;
        return [.. (spelled is null ? named : [UnitNames.Find(spelled)]).OfType<Unit>().Where(unit => unit.Measures(kind))
            .DistinctBy(unit => unit.Size)];
    }

    /// <summary>"m", "(m)", "m bgl" and "in metres" are all metres.</summary>
    public static Unit? UnitIn(string text)
    {
        string bare = Datum().Replace(text.Trim().TrimStart('(', '[').TrimEnd(')', ']'), "");
        return bare.Length == 0 ? null : Unit.Parse(bare);
    }

    [GeneratedRegex(@"[(\[]([^()\[\]]{0,60})[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"(^|\s)[x×*] ?10|^10+ ?[\^⁻a-z-]|\de-?\d|^0[.,]0*1 ?[a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex Factor();

    [GeneratedRegex(@"^in[ _](?=\w)|[ _]?(bgl|bgs|asl|amsl|msl|aod)$", RegexOptions.IgnoreCase)]
    private static partial Regex Datum();
}
