using System.Text;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Subsidence.Cluster.Runs;
using Subsidence.V1;
using HttpResponse = Microsoft.AspNetCore.Http.HttpResponse;

namespace Subsidence.Host.Calls;

/// <summary>Statuses with details. They travel in trailers, and a client drops the whole status if those are too large.</summary>
internal static class RichStatus
{
    private const int UsualTrailerBytes = 8 * 1024;
    private const int MaxTrailerBytes = 60 * 1024;

    // A message goes twice, percent-encoded and in base 64, so it takes up to 4.4 times its length.
    private const int MaxMessageBytes = 500;
    private const int MessageAndHeaderBytes = 2900;
    private const int MaxViolationOverheadBytes = 4;

    public static TypeRegistry Types => TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor);

    /// <param name="trailerBytes">What the client says that it accepts.</param>
    public static RpcException Refusal(IReadOnlyList<Fault> faults, int? trailerBytes)
    {
        int room = (Math.Clamp(trailerBytes ?? 0, UsualTrailerBytes, MaxTrailerBytes) - MessageAndHeaderBytes) * 3 / 4;
        var details = new BadRequest();
        foreach (var fault in faults)
        {
            var violation = new BadRequest.Types.FieldViolation
            {
                Field = Shorten(fault.Path, 1000),
                Description = Shorten(fault.Description, 2000),
            };
            room -= violation.CalculateSize() + MaxViolationOverheadBytes;
            if (room < 0)
            {
                int left = faults.Count - details.FieldViolations.Count;
                details.FieldViolations.Add(new BadRequest.Types.FieldViolation { Description = $"There are {left} more faults." });
                break;
            }

            details.FieldViolations.Add(violation);
        }

        string message = string.Join(
            ' ', faults.Select(fault => fault.Path.Length == 0 ? fault.Description : $"{fault.Path}: {fault.Description}"));
        return With(Code.InvalidArgument, message, Any.Pack(details));
    }

    public static RpcException NoAnswer(string message) =>
        With(Code.FailedPrecondition, message, Any.Pack(new ErrorInfo { Reason = Wire.CalculationFailedReason, Domain = "subsidence" }));

    public static RpcException Busy(BusyException busy) => With(
        Code.ResourceExhausted,
        $"{busy.Message} Try again in {busy.RetryAfter.TotalSeconds} s.",
        Any.Pack(new RetryInfo { RetryDelay = busy.RetryAfter.ToDuration() }));

    /// <summary>Repeats a hint to wait where plain HTTP clients look for it.</summary>
    public static void SetRetryAfter(HttpResponse response, Google.Rpc.Status? status)
    {
        if (!response.HasStarted && status?.GetDetail<RetryInfo>() is { } hint)
        {
            response.Headers.RetryAfter = $"{hint.RetryDelay.Seconds}";
        }
    }

    /// <summary>Cuts text to a size in UTF-8, between characters.</summary>
    public static string Shorten(string text, int bytes = MaxMessageBytes)
    {
        const string Cut = "...";
        int room = bytes - Cut.Length;
        return Encoding.UTF8.GetByteCount(text) <= bytes
            ? text
            : string.Concat(text.EnumerateRunes().TakeWhile(rune => (room -= rune.Utf8SequenceLength) >= 0)) + Cut;
    }

    private static RpcException With(Code code, string message, Any detail) =>
        new Google.Rpc.Status { Code = (int)code, Message = Shorten(message), Details = { detail } }.ToRpcException();
}
