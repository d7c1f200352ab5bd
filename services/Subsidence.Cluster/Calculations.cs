using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.V1;

namespace Subsidence.Cluster;

/// <summary>Puts requests and results in and out of their envelopes by reflection, so that a new calculation needs no code here.</summary>
public static class Calculations
{
    private static OneofDescriptor Requests => Calculation.Descriptor.Oneofs[0];

    private static OneofDescriptor Results => CalculationResult.Descriptor.Oneofs[0];

    public static Calculation ToCalculation(this IMessage request)
    {
        var calculation = new Calculation();
        FieldFor(Requests, request).Accessor.SetValue(calculation, request);
        return calculation;
    }

    public static CalculationResult ToCalculationResult(this IMessage result)
    {
        var envelope = new CalculationResult();
        FieldFor(Results, result).Accessor.SetValue(envelope, result);
        return envelope;
    }

    /// <summary>The name of the field that is set, which is also the command line's verb.</summary>
    public static string Kind(this Calculation calculation) => Chosen(calculation).Name;

    public static IMessage Request(this Calculation calculation) => (IMessage)Chosen(calculation).Accessor.GetValue(calculation);

    public static IMessage Result(this CalculationResult envelope) =>
        (IMessage?)Results.Accessor.GetCaseFieldDescriptor(envelope)?.Accessor.GetValue(envelope)
        ?? throw new NotSupportedException("The result is of a calculation that this version does not know.");

    private static FieldDescriptor Chosen(Calculation calculation) =>
        Requests.Accessor.GetCaseFieldDescriptor(calculation)
        ?? throw new InvalidInputException(
            "calculation", $"is missing: give one of {string.Join(", ", Requests.Fields.Select(field => field.Name))}.");

    private static FieldDescriptor FieldFor(OneofDescriptor kinds, IMessage message) =>
        kinds.Fields.Single(field => field.MessageType == message.Descriptor);
}
