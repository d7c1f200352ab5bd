using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Lists;
using Subsidence.Files.Text;

namespace Subsidence.Files.Boreholes;

/// <summary>Takes one hole's strata, water strikes and tests from an AGS file.</summary>
internal static class AgsLog
{
    // A test stopped short of its full drive reports no N; it counts as the 50 blows at which tests are stopped.
    private const double RefusalBlows = 50;

    public static BoreholeLog Read(TextFile text, Settings settings, FileNotes notes)
    {
        var file = new AgsFile(text.Text, settings.File);
        string hole = ChooseHole(file, settings);
        List<AgsRow> Rows(string group) => [.. file.Rows(group).Where(row => row.Hole == hole)];
        var log = new BoreholeLog(Rows("GEOL").ConvertAll(Stratum), notes)
        {
            Penetrations = [.. Rows("ISPT").Select(Penetration).OfType<(double, double)>()],
            Oedometers = [.. Oedometer.Read(Rows("CONG"), Rows("CONS"), notes)],
            Water = Water([.. Rows("WSTG"), .. Rows("WSTD"), .. Rows("WSTK")]),
        };
        notes.WarnOfGuess(text.Guess);
        notes.Account.Add("format", $"AGS{file.Version}");
        notes.Account.Add("encoding", text.EncodingName);
        notes.Account.Add("hole", hole);
        notes.Account.Add("rows", $"strata {log.Strata.Count}, SPT {log.Penetrations.Count}, oedometer tests {log.Oedometers.Count}");
        notes.Account.Add("water", log.Water is var (depth, place) ? $"{Figure.Exact(depth)} m deep (line {place.Line})" : "no strike");
        return log;
    }

    private static string ChooseHole(AgsFile file, Settings settings)
    {
        List<string> holes = [.. file.Rows("GEOL").Select(row => row.Hole).Distinct()];
        if (holes.Count == 0)
        {
            throw new Place(settings.File, 0).Refuse($"This AGS{file.Version} file has no strata: its GEOL group is missing or empty.");
        }

        return settings.Text("hole") is not { } wanted
            ? holes is [var only] ? only : throw settings.PlaceOf("hole")
                .Refuse($"{settings.File} has {holes.Count} holes: {Words.Few(holes, 30)}. Set 'hole' to one of them.")
            : holes.Find(hole => hole == wanted) ?? holes.Find(hole => hole.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? throw settings.Refuse("hole", $"but {settings.File} has no strata for it; {Spelling.Suggest(wanted, holes)}.");
    }

    private static Record Stratum(AgsRow row)
    {
        var record = new Record(row.Place);
        record.Set(Strata.Top, row.Number("GEOL_TOP", "m") ?? throw row.Place.Refuse("The stratum has no GEOL_TOP."));
        if (row.Number("GEOL_BASE", "m") is double bottom)
        {
            record.Set(Strata.Base, bottom);
        }

        record.Set("description", Words.Shorten(row["GEOL_DESC"], 1000));
        return record;
    }

    private static (double, double)? Penetration(AgsRow row) =>
        row.Number("ISPT_TOP", "m") is double depth && (row.Number("ISPT_NVAL", lenient: true) ?? Refusal(row)) is double blows
            ? (depth, blows)
            : null;

    private static double? Refusal(AgsRow row) =>
        row["ISPT_NVAL"].StartsWith('>') || row.Number("ISPT_MAIN", lenient: true) >= RefusalBlows ? RefusalBlows : null;

    // Water rises after it is struck, so the shallowest reading is the nearest to its level at rest.
    private static (double, Place)? Water(List<AgsRow> rows) =>
        rows.SelectMany(row => ((string[])["WSTG_DPTH", "WSTD_POST", "WSTK_DEP", "WSTK_POST"])
            .Select(heading => (Depth: row.Number(heading, "m", lenient: true), row.Place)))
            .Where(level => level.Depth is not null)
            .OrderBy(level => level.Depth)
            .Select(level => ((double, Place)?)(level.Depth!.Value, level.Place))
            .FirstOrDefault();
}
