using System.Globalization;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Units;
using Subsidence.V1;

namespace Subsidence.Files.Maps;

/// <summary>A GeoTIFF or a file of points as a surface, in its field's unit and sign.</summary>
internal static class SurfaceFile
{
    // Programs write these for no value, and do not always declare them.
    private static readonly double[] UsualMarks = [-9999, -32768, -32767, 9999, -99999];

    public static Surface Read(MapFile file, FieldDescriptor field)
    {
        double? noData = file.Settings.Number("no_data");
        bool IsValue(double value) => double.IsFinite(value) && value != noData && !UsualMarks.Contains(value);
        if (file.IsRaster)
        {
            var tiff = GeoTiffFile.Read(file.Open(), file.Settings.Whole("band"), noData, file.Place);
            double toField = Factor(file, field, new Heading("", 0));
            float[] cells = Array.ConvertAll(tiff.Cells, cell => IsValue(cell) ? (float)(toField * cell) : float.NaN);
            file.Notes.Account.Add(
                "rows", $"{tiff.Grid.Columns} × {cells.Length / tiff.Grid.Columns} cells, {cells.Count(float.IsNaN)} with no value");
            tiff.Grid.Cells = ByteString.CopyFrom(MemoryMarshal.AsBytes(cells.AsSpan()));
            return new Surface { Crs = file.CrsOr(tiff.Crs), Raster = tiff.Grid };
        }

        var read = file.ReadFeatures();
        string attribute = ValueAttribute(file, read);
        double factor = Factor(file, field, new Heading(attribute, 0));
        var surface = new Surface { Crs = read.Crs };
        foreach (var feature in read.Features)
        {
            if (feature.Parts is [[double x, double y]] && NumberOf(feature, attribute) is double value && IsValue(value))
            {
                surface.Points.Add(new SurfacePoint { X = x, Y = y, Value = factor * value });
            }
        }

        int skipped = read.Features.Count - surface.Points.Count;
        if (skipped > 0)
        {
            file.Notes.Warn(
                "points_skipped",
                $"{skipped} of {Words.Count(read.Features.Count, "feature")} are not a point with a number under '{attribute}', "
                + "and are left out.");
        }

        return surface.Points.Count > 0 ? surface : throw file.Place.Refuse($"It has no point with a number under '{attribute}'.");
    }

    private static double? NumberOf(MapFeature feature, string attribute) =>
        double.TryParse(feature.Attributes.GetValueOrDefault(attribute), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;

    private static string ValueAttribute(MapFile file, MapFeatures read)
    {
        var names = read.AttributeNames;
        var numeric = names.FindAll(name => Words.Key(name) != "id" && !new Heading(name, 0).IsRowNumber
            && read.Features.Exists(feature => NumberOf(feature, name) is not null));
        string chosen = file.Settings.Text("value") is { } wanted
            ? names.Find(name => Table.Matches(new Heading(name, 0), wanted))
                ?? throw file.Settings.Refuse("value", $"but there is no such column; {Spelling.Suggest(wanted, names)}.")
            : (numeric is [var only]
                ? only
                : throw file.Place.Refuse(
                    $"It has {numeric.Count} columns of numbers besides x and y. Set 'value' to "
                    + $"one{(numeric.Count > 0 ? $" of {Words.Few(numeric)}" : "")}."));
        file.Notes.Account.Add("column", $"values from '{chosen}'");
        return chosen;
    }

    /// <summary>From the file's unit and sign to the field's. A rate has too many usual units and signs for either to be guessed.</summary>
    private static double Factor(MapFile file, FieldDescriptor field, Heading heading)
    {
        var (settings, own) = (file.Settings, FieldUnit.Of(field)!);
        bool isRate = !own.Measures(Unit.Metre);
        var unit = settings.UnitLike("unit", own, isRate ? "mm/yr" : "m or ft") ?? (heading.UnitsLike(own) is [var named] ? named : null);
        string? positive = settings.Choice("positive") ?? (heading.Says("subsidence settlement sinking فرونشست") ? "down" : null);
        if (isRate && (unit is null || positive is null))
        {
            throw settings.PlaceOf("file").Refuse(
                "A rate needs its 'unit', such as mm/yr, and 'positive: up' or 'positive: down'. "
                + "Most InSAR products count movement toward the satellite, which is up.");
        }

        if (!isRate && (settings.Has("positive") || settings.Has("incidence_deg")))
        {
            throw settings.Refuse(settings.Has("positive") ? "positive" : "incidence_deg", "but that is only for rates.");
        }

        if (unit is null)
        {
            file.Notes.Warn("unit_assumed", "its values name no unit, and were read in metres. Set 'unit' to confirm or change that.");
        }

        double angle = settings.Number("incidence_deg", Unit.Parse("deg")) ?? 0;
        if (angle is < 0 or > 70)
        {
            throw settings.Refuse("incidence_deg", "but must be from 0 to 70.");
        }

        if (angle > 0)
        {
            file.Notes.Note(
                "line_of_sight_projected",
                $"line-of-sight rates were divided by cos {Figure.Exact(angle)}°, which takes the ground to move only vertically.");
        }
        else if (isRate && heading.Says("los"))
        {
            file.Notes.Warn(
                "line_of_sight",
                $"{heading.Shown} is along a radar's line of sight and understates vertical movement. Set 'incidence_deg'.");
        }

        file.Notes.Account.Add("unit", $"{(unit ?? own).Name}{(isRate ? $", positive {positive}" : "")}");
        return (unit ?? own).Convert(1, own) * (isRate && positive == "up" ? -1 : 1) / Math.Cos(double.DegreesToRadians(angle));
    }
}
