using Google.Protobuf;
using Subsidence.Forecasting.Residuals;
using Subsidence.Jobs;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>One of the equally likely columns of a posterior, with the error that it goes on making.</summary>
internal sealed record Member(double[] Scores, Drift Drift)
{
    public static List<Member> Unpack(IEnumerable<ByteString> chunks)
    {
        List<Member> members = [];
        foreach (var chunk in chunks)
        {
            using var reader = Packing.Open(chunk);
            members.AddRange(Enumerable.Range(0, reader.ReadInt32()).Select(_ => new Member(reader.ReadNumbers(), Drift.Read(reader))));
        }

        return members;
    }

    public static ByteString Pack(IReadOnlyCollection<Member> members) => Packing.Pack(writer =>
    {
        writer.Write(members.Count);
        foreach (var member in members)
        {
            writer.WriteNumbers(member.Scores);
            member.Drift.Write(writer);
        }
    });
}
