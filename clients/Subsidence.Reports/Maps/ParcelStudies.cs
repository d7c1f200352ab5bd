using Google.Protobuf;
using Subsidence.V1;

namespace Subsidence.Reports.Maps;

/// <summary>Exported parcels as study files: one for <c>assess</c>, and one for <c>forecast</c> with the local column.</summary>
internal static class ParcelStudies
{
    private const int LongestName = 50;

    private static readonly JsonFormatter Formatter =
        new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true).WithIndentation());

    public static IEnumerable<(string Name, Action<Stream> Write)> Of(ScreenResult result)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var parcel in result.Parcels.Where(parcel => parcel.StudyRequest is not null))
        {
            // A parcel's name is the user's text, and must not become a path.
            string stem = "parcel-"
                + string.Concat(parcel.Name.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
            string name = Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? stem : $"{stem}_{copy}").First(taken.Add);
            yield return ($"{name}.json", stream => Write(parcel.StudyRequest, stream));
            if (parcel.Ground is not null)
            {
                yield return ($"{name}.forecast.json", stream =>
                    Write(new ForecastRequest { Title = parcel.Name, Ground = parcel.Ground }, stream));
            }
        }
    }

    private static void Write(IMessage message, Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        Formatter.Format(message, writer);
        writer.Write('\n');
    }
}
