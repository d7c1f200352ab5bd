using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Text;
using Subsidence.Files.Units;
using Subsidence.V1;

namespace Subsidence.Files.Maps;

/// <summary>
/// Features as parcels. Their attributes may replace fields of the building and the site; one that cannot be read spoils only its parcel.
/// </summary>
internal static class ParcelFile
{
    private static readonly string[] NameKeys = ["name", "parcel", "parcelid", "id", "code", "plot", "پلاک", "کد", "objectid", "fid"];

    // Cadastres have attributes such as "kind", "area" and "length" that mean something else, so only these are taken unasked.
    private static readonly Dictionary<string, string> Evident = new()
    {
        ["storeys"] = "building.storeys",
        ["stories"] = "building.storeys",
        ["floors"] = "building.storeys",
        ["طبقات"] = "building.storeys",
        ["widthm"] = "building.width_m",
        ["lengthm"] = "building.length_m",
        ["flooraream2"] = "building.floor_area_m2",
        ["ownsettlementm"] = "building.own_settlement_m",
        ["occupancy"] = "building.occupancy",
        ["important"] = "building.important",
        ["soil"] = "site.soil",
        ["moduluskpa"] = "site.modulus_kpa",
        ["f2"] = "site.f2",
    };

    public static ParcelLayer Read(MapFile file)
    {
        var read = file.ReadFeatures();
        var attributes = read.AttributeNames;
        string Named(string wanted, string setting) => attributes.Find(name => Words.Key(name) == Words.Key(wanted))
            ?? throw file.Settings.Refuse(setting, $"but no feature has an attribute '{wanted}'; {Spelling.Suggest(wanted, attributes)}.");
        string? name = file.Settings.Text("name") is { } stated
            ? Named(stated, "name")
            : NameKeys.Select(key => attributes.Find(attribute => Words.Key(attribute) == Words.Key(key)))
                .FirstOrDefault(found => found is not null);

        var unwanted = file.Settings.List("ignore").Select(wanted => Named(wanted, "ignore")).ToList();
        var fields = file.Settings.Pairs("columns").Select(pair => (Attribute: Named(pair.Value, "columns"), Path: pair.Key))
            .Concat(attributes.Except(unwanted)
                .Select(attribute => (Attribute: attribute, Path: Evident.GetValueOrDefault(Words.Key(attribute), attribute)))
                .Where(each => Find(each.Path) is not null))
            .Select(
                each => (each.Attribute, Fields: Find(each.Path) ?? throw file.Settings.Refuse(
                    "columns", $"but '{each.Path}' is no field of a building or site, such as building.storeys.")))
            .DistinctBy(each => each.Fields[^1])
            .ToList();
        var ignored = attributes.Where(attribute => attribute != name && !fields.Exists(each => each.Attribute == attribute)).ToList();
        string used =
            string.Concat(fields.Select(each => $", '{each.Attribute}' gives {string.Join('.', each.Fields.Select(field => field.Name))}"));
        string account =
            $"{(name is null ? "parcels are numbered" : $"'{name}' names the parcel")}{used}"
            + $"{(ignored.Count > 0 ? $"; not used: {Words.Few(ignored, 10)}" : "")}";
        file.Notes.Account.Add("columns", account);
        file.Notes.Note("parcel_attributes", $"{account}.");
        return new ParcelLayer { Crs = read.Crs, Features = { read.Features.Select(feature => ParcelOf(feature, name, fields)) } };
    }

    /// <summary>The fields from a parcel down to one plain value; null where the path names none.</summary>
    private static FieldDescriptor[]? Find(string path)
    {
        List<FieldDescriptor> fields = [];
        foreach (string name in path.Split('.'))
        {
            var owner = fields.Count == 0 ? Parcel.Descriptor : (fields[^1].FieldType == FieldType.Message ? fields[^1].MessageType : null);
            if (owner?.FindFieldByName(name) is not { IsRepeated: false } field)
            {
                return null;
            }

            fields.Add(field);
        }

        return fields is [_, .., { FieldType: not FieldType.Message }] ? [.. fields] : null;
    }

    private static Parcel ParcelOf(MapFeature feature, string? name, List<(string Attribute, FieldDescriptor[] Fields)> fields)
    {
        var parcel = new Parcel { Name = Words.Shorten(feature.Attributes.GetValueOrDefault(name ?? "", ""), 200) };
        switch (feature.Parts.MaxBy(Extent))
        {
            case null:
                parcel.Unreadable = "It has no position or outline that can be read.";
                break;
            case [double x, double y]:
                (parcel.X, parcel.Y) = (x, y);
                break;
            case var ring:
                // A ring ends where it began, which an outline need not say.
                parcel.Outline.Add(ring[0] == ring[^2] && ring[1] == ring[^1] ? ring[..^2] : ring);
                break;
        }

        foreach (var (attribute, path) in fields)
        {
            if (feature.Attributes.GetValueOrDefault(attribute, "").Trim() is { Length: > 0 } text && !TrySet(parcel, path, text))
            {
                parcel.Unreadable =
                    $"{parcel.Unreadable} Its '{attribute}' is {Words.Quote(text)}, but must be {Expected(path[^1])}, or be listed under 'ignore'.".TrimStart();
            }
        }

        return parcel;
    }

    /// <summary>Of a parcel in several pieces, the largest stands for it.</summary>
    private static double Extent(double[] part)
    {
        double Span(int axis) => part.Where((_, index) => index % 2 == axis).Max() - part.Where((_, index) => index % 2 == axis).Min();
        return Span(0) * Span(1);
    }

    private static string Expected(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Bool => "true or false",
        FieldType.Enum => $"one of {string.Join(", ", EnumNames.Choices(field.EnumType).Select(EnumNames.Short))}",
        FieldType.Double => "a number",
        _ => "a whole number",
    };

    private static bool TrySet(IMessage owner, FieldDescriptor[] path, string text)
    {
        var field = path[^1];
        bool isNumber = Quantity.TryRead(text, FieldUnit.Of(field), out double number, out _);
        object? value = field.FieldType switch
        {
            FieldType.Double when isNumber => number,
            FieldType.Int32 when isNumber && double.IsInteger(number) && Math.Abs(number) < int.MaxValue => (int)number,
            FieldType.Bool => text is "0" or "1" ? text == "1" : ScalarBinder.Truth(text),
            FieldType.Enum =>
                EnumNames.Choices(field.EnumType).FirstOrDefault(choice => Words.Key(EnumNames.Short(choice)) == Words.Key(text))?.Number,
            _ => null,
        };
        if (value is null)
        {
            return false;
        }

        foreach (var step in path[..^1])
        {
            step.Accessor.SetValue(owner, step.Accessor.GetValue(owner) ?? step.MessageType.Parser.ParseFrom(ByteString.Empty));
            owner = (IMessage)step.Accessor.GetValue(owner);
        }

        field.Accessor.SetValue(owner, value);
        return true;
    }
}
