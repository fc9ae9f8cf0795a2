// Dro with no notebook and no project file: dotnet run notebooks/quick-start.cs
// Outside a checkout, replace the project line by "#:package Dro.Functional@VERSION", and name the
// packages' folder with "#:property RestoreAdditionalProjectSources=FOLDER".
#:project ../src/Dro.Functional/Dro.Functional.csproj
#:property PublishAot=false

using Dro;
using static System.FormattableString;

double[] history = [80, 99, 62, 104, 91, 73, 118, 86, 95, 69, 88, 110, 77, 93, 84, 101, 58, 90, 97, 82];

// The default set is searched by linear programs, which HiGHS solves.
var result =
    from demand in Sample.Of(history)
    from best in demand.PlanOrder(new(Shortage: 4, Holding: 1) { Support = (0, 200) })
    select best.Chosen;

if (result.Failed(out var chosen, out var error))
{
    Console.Error.WriteLine(error);
    return 1;
}

// A bound that is rounded for print must be rounded up.
var bound = Math.Ceiling(10 * chosen.Bound) / 10;
Console.WriteLine(Invariant($"Order {chosen.Order}. With 95% confidence, its average cost is at most {bound} a day."));
return 0;
