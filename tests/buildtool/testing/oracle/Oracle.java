import java.util.Optional;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.*;
import org.junit.platform.launcher.core.*;

/** Runs each named class under JUnit itself. Between the tests' output it prints what Surefire would count. */
public class Oracle implements TestExecutionListener {
    private TestPlan plan;

    public static void main(String[] classes) {
        for (String name : classes) {
            var request = LauncherDiscoveryRequestBuilder.request().selectors(DiscoverySelectors.selectClass(name));
            LauncherFactory.create().execute(request.build(), new Oracle());
        }
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        this.plan = plan;
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        if (plan.getChildren(test).isEmpty()) print("skipped", test, Optional.empty());
        for (TestIdentifier child : plan.getChildren(test)) print("skipped", child, Optional.empty());
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.FAILED) print("failed", test, result.getThrowable());
        else if (test.isTest()) print(result.getThrowable().isEmpty() ? "passed" : "skipped", test, Optional.empty());
    }

    private static void print(String status, TestIdentifier test, Optional<Throwable> thrown) {
        String message = thrown.map(Throwable::getMessage).orElse("");
        System.out.println(String.join("\0", "", status, test.getDisplayName(), message.replace('\n', '\1')));
    }
}
