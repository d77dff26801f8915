import { Widget } from '@lumino/widgets';
import { type Arrangement, AS_IT_IS, cycleSort, isArranged } from '../../model/table/arrangement';
import {
    type Column,
    exampleOf,
    FilterError,
    makeFilter,
    type Operator,
    operatorsOf,
    takesValue,
} from '../../model/table/filters';
import type { TablePages } from '../../model/table/pages';
import { button, element, say } from '../dom';

const OPERATOR_NAMES: Record<Operator, string> = {
    eq: '=',
    ne: '≠',
    lt: '<',
    le: '≤',
    gt: '>',
    ge: '≥',
    contains: 'contains',
    startsWith: 'starts with',
    missing: 'is missing',
    notMissing: 'is not missing',
};

const BUTTON = 'jp-SafeDs-button';

/** The bar above the grid: filters, sorts and hides the chosen column, and lists what is in force. */
export class Controls extends Widget {
    private readonly columnChoice = element('select', '');
    private readonly operatorChoice = element('select', '');
    private readonly operand = element('input', '');
    private readonly insertButton: HTMLButtonElement;
    private readonly chips = element('div', 'jp-SafeDs-chips');
    private readonly problem = element('div', 'jp-SafeDs-problem');
    private shown: Arrangement | undefined;
    private inputProblem: string | undefined;

    constructor(
        private readonly pages: TablePages,
        insertAsCode: () => void,
    ) {
        super();
        this.addClass('jp-SafeDs-controls');
        this.columnChoice.ariaLabel = 'Column';
        this.operatorChoice.ariaLabel = 'Condition';
        this.operand.ariaLabel = 'Value';
        this.problem.role = 'alert';
        this.insertButton = button(
            `${BUTTON} jp-mod-accept`,
            'Insert as code',
            insertAsCode,
            'Add a cell that does this',
        );

        const form = element(
            'form',
            '',
            this.columnChoice,
            this.operatorChoice,
            this.operand,
            element('button', BUTTON, 'Filter'),
            button(BUTTON, 'Sort', () => this.sort(), 'Sort by this column: ascending, descending, not at all'),
            button(BUTTON, 'Hide', () => this.hideColumn(), 'Hide this column'),
            this.insertButton,
        );
        form.addEventListener('submit', (event) => {
            event.preventDefault();
            this.filter();
        });
        this.columnChoice.addEventListener('change', () => this.offerOperators());
        this.operatorChoice.addEventListener('change', () => this.offerOperand());
        this.node.append(form, this.chips, this.problem);
        pages.updated.connect(this.refresh, this);
        this.refresh();
    }

    chooseColumn(index: number): void {
        if (index === this.columnChoice.selectedIndex) return;
        this.columnChoice.selectedIndex = index;
        this.offerOperators();
    }

    private get column(): Column | undefined {
        return this.pages.columns[this.columnChoice.selectedIndex];
    }

    private get operator(): Operator {
        return this.operatorChoice.value as Operator;
    }

    private change(change: Partial<Arrangement>): void {
        this.inputProblem = undefined;
        void this.pages.arrange({ ...this.pages.arrangement, ...change });
    }

    private filter(): void {
        if (!this.column) return;
        try {
            const filter = makeFilter(this.column, this.operator, this.operand.value);
            this.change({ filters: [...this.pages.arrangement.filters, filter] });
            this.operand.value = '';
        } catch (error) {
            if (!(error instanceof FilterError)) throw error;
            this.inputProblem = error.message;
            this.refresh();
        }
    }

    private sort(): void {
        if (this.column) this.change({ sort: cycleSort(this.pages.arrangement.sort, this.column.name, true) });
    }

    private hideColumn(): void {
        // Without a column, a table has no rows either.
        if (this.pages.columns.length > 1)
            this.change({ hidden: [...this.pages.arrangement.hidden, this.column!.name] });
    }

    private refresh(): void {
        const { arrangement, columns, problem } = this.pages;
        say(this.problem, this.inputProblem ?? problem);
        if (arrangement === this.shown) return;
        this.shown = arrangement;

        const chosen = this.columnChoice.value;
        this.columnChoice.replaceChildren(...columns.map(({ name }) => new Option(name, name, false, name === chosen)));
        this.offerOperators();
        this.insertButton.disabled = !isArranged(arrangement);
        if (this.chips.contains(document.activeElement)) this.columnChoice.focus();
        this.chips.hidden = !isArranged(arrangement);
        this.chips.replaceChildren(
            ...this.renderChips(arrangement),
            button('jp-SafeDs-link', 'Reset', () => this.change(AS_IT_IS)),
        );
    }

    private renderChips({ filters, sort, hidden }: Arrangement): HTMLElement[] {
        const chip = (label: string, without: Partial<Arrangement>): HTMLElement =>
            button('jp-SafeDs-chip', label, () => this.change(without), 'Remove');
        return [
            ...filters.map(({ column, operator, value }, index) =>
                chip(`${column} ${OPERATOR_NAMES[operator]} ${value}`.trimEnd(), {
                    filters: filters.toSpliced(index, 1),
                }),
            ),
            ...sort.map(({ column, descending }, index) =>
                chip(`${descending ? '↓' : '↑'} ${column}`, { sort: sort.toSpliced(index, 1) }),
            ),
            ...hidden.map((column, index) => chip(`without ${column}`, { hidden: hidden.toSpliced(index, 1) })),
        ];
    }

    private offerOperators(): void {
        const operators = this.column ? operatorsOf(this.column) : [];
        // The chosen condition stays only among columns of the same kind.
        if (operators.join() !== [...this.operatorChoice.options].map(({ value }) => value).join()) {
            this.operatorChoice.replaceChildren(...operators.map((each) => new Option(OPERATOR_NAMES[each], each)));
        }
        this.offerOperand();
    }

    private offerOperand(): void {
        this.operand.disabled = !this.column || !takesValue(this.operator);
        this.operand.placeholder = this.operand.disabled ? '' : exampleOf(this.column!);
    }
}
