<abi-corpus version='2.1' soname='libanlcp.so.1'>
  <elf-function-symbols>
    <elf-symbol name='anlcp_check' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_findings_count' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_findings_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_findings_message' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_plan' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_plans' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_ratio_from' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_ratio_to' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_write_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_front_write_memory' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_new' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_on_log' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_on_progress' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_on_stop' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_reset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_options_set' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_add_row' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_add_stock' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_new' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_read_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_read_memory' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_row_label' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_row_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_row_quantity' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_rows' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_stock_available' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_stock_cost' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_stock_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_stocks' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_order_unit' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_cost' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_cut_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_cut_pieces' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_cuts' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_knife_moves' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_lower_bound' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_material' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_max_open' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_method' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_objects' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_order' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_pattern_offcut' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_pattern_repeats' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_pattern_stock' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_patterns' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_read_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_read_memory' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_remnant' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_row_produced' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_row_uncut' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_setups' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_share_pieces' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_share_row' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_shares' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_short_proved' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_stage' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_status' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_stock_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_stock_used' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_surplus' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_surplus_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_uncut' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_uncut_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_waste_length' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_write_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_write_memory' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_write_stock_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_plan_write_stock_memory' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_reduce' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_solve' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_solve_front' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='anlcp_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='check.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='type-id-1'/>
    <array-type-def dimensions='1' type-id='type-id-1' size-in-bits='8192' id='type-id-2'>
      <subrange length='1024' type-id='type-id-3' id='type-id-4'/>
    </array-type-def>
    <enum-decl name='anlcp_code' id='type-id-5'>
      <underlying-type type-id='type-id-6'/>
      <enumerator name='ANLCP_OK' value='0'/>
      <enumerator name='ANLCP_BAD_INPUT' value='1'/>
      <enumerator name='ANLCP_IMPOSSIBLE' value='2'/>
      <enumerator name='ANLCP_NOT_FOUND' value='3'/>
      <enumerator name='ANLCP_REJECTED' value='4'/>
      <enumerator name='ANLCP_NO_MEMORY' value='5'/>
      <enumerator name='ANLCP_SYSTEM' value='6'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='type-id-7'/>
    <class-decl name='anlcp_error' size-in-bits='8192' is-struct='yes' visibility='default' id='type-id-8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='message' type-id='type-id-2' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='anlcp_code' type-id='type-id-5' id='type-id-9'/>
    <typedef-decl name='anlcp_error' type-id='type-id-8' id='type-id-10'/>
    <typedef-decl name='anlcp_findings' type-id='type-id-11' id='type-id-12'/>
    <typedef-decl name='anlcp_options' type-id='type-id-13' id='type-id-14'/>
    <typedef-decl name='anlcp_order' type-id='type-id-15' id='type-id-16'/>
    <typedef-decl name='anlcp_plan' type-id='type-id-17' id='type-id-18'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='type-id-6'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='type-id-3'/>
    <pointer-type-def type-id='type-id-10' size-in-bits='64' id='type-id-19'/>
    <pointer-type-def type-id='type-id-12' size-in-bits='64' id='type-id-20'/>
    <pointer-type-def type-id='type-id-20' size-in-bits='64' id='type-id-21'/>
    <pointer-type-def type-id='type-id-18' size-in-bits='64' id='type-id-22'/>
    <pointer-type-def type-id='type-id-22' size-in-bits='64' id='type-id-23'/>
    <qualified-type-def type-id='type-id-12' const='yes' id='type-id-24'/>
    <pointer-type-def type-id='type-id-24' size-in-bits='64' id='type-id-25'/>
    <qualified-type-def type-id='type-id-14' const='yes' id='type-id-26'/>
    <pointer-type-def type-id='type-id-26' size-in-bits='64' id='type-id-27'/>
    <qualified-type-def type-id='type-id-16' const='yes' id='type-id-28'/>
    <pointer-type-def type-id='type-id-28' size-in-bits='64' id='type-id-29'/>
    <qualified-type-def type-id='type-id-18' const='yes' id='type-id-30'/>
    <pointer-type-def type-id='type-id-30' size-in-bits='64' id='type-id-31'/>
    <qualified-type-def type-id='type-id-1' const='yes' id='type-id-32'/>
    <pointer-type-def type-id='type-id-32' size-in-bits='64' id='type-id-33'/>
    <type-decl name='void' id='type-id-34'/>
    <function-decl name='anlcp_check' mangled-name='anlcp_check' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_check'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-23' name='checked'/>
      <parameter type-id='type-id-21' name='findings'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_findings_count' mangled-name='anlcp_findings_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_findings_count'>
      <parameter type-id='type-id-25' name='findings'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_findings_message' mangled-name='anlcp_findings_message' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_findings_message'>
      <parameter type-id='type-id-25' name='findings'/>
      <parameter type-id='type-id-7' name='index'/>
      <return type-id='type-id-33'/>
    </function-decl>
    <function-decl name='anlcp_findings_free' mangled-name='anlcp_findings_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_findings_free'>
      <parameter type-id='type-id-20' name='findings'/>
      <return type-id='type-id-34'/>
    </function-decl>
    <class-decl name='anlcp_order' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-15'/>
    <class-decl name='anlcp_plan' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-17'/>
    <class-decl name='anlcp_findings' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-11'/>
    <class-decl name='anlcp_options' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-13'/>
  </abi-instr>
  <abi-instr address-size='64' path='options.c' language='LANG_C11'>
    <type-decl name='double' size-in-bits='64' id='type-id-35'/>
    <typedef-decl name='anlcp_log_callback' type-id='type-id-36' id='type-id-37'/>
    <typedef-decl name='anlcp_progress_callback' type-id='type-id-38' id='type-id-39'/>
    <typedef-decl name='anlcp_stop_callback' type-id='type-id-40' id='type-id-41'/>
    <pointer-type-def type-id='type-id-37' size-in-bits='64' id='type-id-42'/>
    <pointer-type-def type-id='type-id-14' size-in-bits='64' id='type-id-43'/>
    <pointer-type-def type-id='type-id-39' size-in-bits='64' id='type-id-44'/>
    <pointer-type-def type-id='type-id-41' size-in-bits='64' id='type-id-45'/>
    <pointer-type-def type-id='type-id-34' size-in-bits='64' id='type-id-46'/>
    <function-decl name='anlcp_version' mangled-name='anlcp_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_version'>
      <return type-id='type-id-33'/>
    </function-decl>
    <function-decl name='anlcp_options_new' mangled-name='anlcp_options_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_new'>
      <return type-id='type-id-43'/>
    </function-decl>
    <function-decl name='anlcp_options_free' mangled-name='anlcp_options_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_free'>
      <parameter type-id='type-id-43' name='options'/>
      <return type-id='type-id-34'/>
    </function-decl>
    <function-decl name='anlcp_options_set' mangled-name='anlcp_options_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_set'>
      <parameter type-id='type-id-43' name='options'/>
      <parameter type-id='type-id-33' name='name'/>
      <parameter type-id='type-id-33' name='value'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_options_reset' mangled-name='anlcp_options_reset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_reset'>
      <parameter type-id='type-id-43' name='options'/>
      <parameter type-id='type-id-33' name='name'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_options_on_stop' mangled-name='anlcp_options_on_stop' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_on_stop'>
      <parameter type-id='type-id-43' name='options'/>
      <parameter type-id='type-id-45' name='callback'/>
      <parameter type-id='type-id-46' name='user'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_options_on_progress' mangled-name='anlcp_options_on_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_on_progress'>
      <parameter type-id='type-id-43' name='options'/>
      <parameter type-id='type-id-44' name='callback'/>
      <parameter type-id='type-id-46' name='user'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_options_on_log' mangled-name='anlcp_options_on_log' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_options_on_log'>
      <parameter type-id='type-id-43' name='options'/>
      <parameter type-id='type-id-42' name='callback'/>
      <parameter type-id='type-id-46' name='user'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-type size-in-bits='64' id='type-id-40'>
      <parameter type-id='type-id-46'/>
      <return type-id='type-id-7'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-36'>
      <parameter type-id='type-id-46'/>
      <parameter type-id='type-id-33'/>
      <return type-id='type-id-34'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-38'>
      <parameter type-id='type-id-46'/>
      <parameter type-id='type-id-35'/>
      <parameter type-id='type-id-35'/>
      <parameter type-id='type-id-35'/>
      <return type-id='type-id-34'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='order.c' language='LANG_C11'>
    <type-decl name='long int' size-in-bits='64' id='type-id-47'/>
    <typedef-decl name='__int64_t' type-id='type-id-47' id='type-id-48'/>
    <typedef-decl name='anlcp_length' type-id='type-id-49' id='type-id-50'/>
    <typedef-decl name='int64_t' type-id='type-id-48' id='type-id-49'/>
    <pointer-type-def type-id='type-id-16' size-in-bits='64' id='type-id-51'/>
    <function-decl name='anlcp_order_new' mangled-name='anlcp_order_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_new'>
      <return type-id='type-id-51'/>
    </function-decl>
    <function-decl name='anlcp_order_free' mangled-name='anlcp_order_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_free'>
      <parameter type-id='type-id-51' name='order'/>
      <return type-id='type-id-34'/>
    </function-decl>
    <function-decl name='anlcp_order_add_row' mangled-name='anlcp_order_add_row' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_add_row'>
      <parameter type-id='type-id-51' name='order'/>
      <parameter type-id='type-id-50' name='length'/>
      <parameter type-id='type-id-49' name='quantity'/>
      <parameter type-id='type-id-33' name='label'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_order_add_stock' mangled-name='anlcp_order_add_stock' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_add_stock'>
      <parameter type-id='type-id-51' name='order'/>
      <parameter type-id='type-id-50' name='length'/>
      <parameter type-id='type-id-49' name='available'/>
      <parameter type-id='type-id-35' name='cost'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_order_unit' mangled-name='anlcp_order_unit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_unit'>
      <parameter type-id='type-id-29' name='order'/>
      <return type-id='type-id-33'/>
    </function-decl>
    <function-decl name='anlcp_order_rows' mangled-name='anlcp_order_rows' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_rows'>
      <parameter type-id='type-id-29' name='order'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_order_row_length' mangled-name='anlcp_order_row_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_row_length'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-7' name='row'/>
      <return type-id='type-id-50'/>
    </function-decl>
    <function-decl name='anlcp_order_row_quantity' mangled-name='anlcp_order_row_quantity' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_row_quantity'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-7' name='row'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_order_row_label' mangled-name='anlcp_order_row_label' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_row_label'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-7' name='row'/>
      <return type-id='type-id-33'/>
    </function-decl>
    <function-decl name='anlcp_order_stocks' mangled-name='anlcp_order_stocks' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_stocks'>
      <parameter type-id='type-id-29' name='order'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_order_stock_length' mangled-name='anlcp_order_stock_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_stock_length'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-7' name='stock'/>
      <return type-id='type-id-50'/>
    </function-decl>
    <function-decl name='anlcp_order_stock_available' mangled-name='anlcp_order_stock_available' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_stock_available'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-7' name='stock'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_order_stock_cost' mangled-name='anlcp_order_stock_cost' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_stock_cost'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-7' name='stock'/>
      <return type-id='type-id-35'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='plan.c' language='LANG_C11'>
    <typedef-decl name='anlcp_front' type-id='type-id-52' id='type-id-53'/>
    <pointer-type-def type-id='type-id-53' size-in-bits='64' id='type-id-54'/>
    <qualified-type-def type-id='type-id-53' const='yes' id='type-id-55'/>
    <pointer-type-def type-id='type-id-55' size-in-bits='64' id='type-id-56'/>
    <function-decl name='anlcp_plan_free' mangled-name='anlcp_plan_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_free'>
      <parameter type-id='type-id-22' name='plan'/>
      <return type-id='type-id-34'/>
    </function-decl>
    <function-decl name='anlcp_plan_order' mangled-name='anlcp_plan_order' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_order'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-29'/>
    </function-decl>
    <function-decl name='anlcp_plan_status' mangled-name='anlcp_plan_status' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_status'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_short_proved' mangled-name='anlcp_plan_short_proved' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_short_proved'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_method' mangled-name='anlcp_plan_method' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_method'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-33'/>
    </function-decl>
    <function-decl name='anlcp_plan_stage' mangled-name='anlcp_plan_stage' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_stage'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-33'/>
    </function-decl>
    <function-decl name='anlcp_plan_cost' mangled-name='anlcp_plan_cost' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_cost'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_lower_bound' mangled-name='anlcp_plan_lower_bound' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_lower_bound'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_material' mangled-name='anlcp_plan_material' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_material'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_objects' mangled-name='anlcp_plan_objects' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_objects'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_setups' mangled-name='anlcp_plan_setups' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_setups'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_surplus' mangled-name='anlcp_plan_surplus' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_surplus'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_uncut' mangled-name='anlcp_plan_uncut' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_uncut'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_stock_length' mangled-name='anlcp_plan_stock_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_stock_length'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_waste_length' mangled-name='anlcp_plan_waste_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_waste_length'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_surplus_length' mangled-name='anlcp_plan_surplus_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_surplus_length'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_uncut_length' mangled-name='anlcp_plan_uncut_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_uncut_length'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_plan_remnant' mangled-name='anlcp_plan_remnant' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_remnant'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-50'/>
    </function-decl>
    <function-decl name='anlcp_plan_max_open' mangled-name='anlcp_plan_max_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_max_open'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_knife_moves' mangled-name='anlcp_plan_knife_moves' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_knife_moves'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_row_produced' mangled-name='anlcp_plan_row_produced' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_row_produced'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='row'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_row_uncut' mangled-name='anlcp_plan_row_uncut' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_row_uncut'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='row'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_stock_used' mangled-name='anlcp_plan_stock_used' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_stock_used'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='stock'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_patterns' mangled-name='anlcp_plan_patterns' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_patterns'>
      <parameter type-id='type-id-31' name='plan'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_pattern_stock' mangled-name='anlcp_plan_pattern_stock' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_pattern_stock'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_pattern_repeats' mangled-name='anlcp_plan_pattern_repeats' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_pattern_repeats'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_pattern_offcut' mangled-name='anlcp_plan_pattern_offcut' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_pattern_offcut'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <return type-id='type-id-50'/>
    </function-decl>
    <function-decl name='anlcp_plan_cuts' mangled-name='anlcp_plan_cuts' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_cuts'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_cut_length' mangled-name='anlcp_plan_cut_length' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_cut_length'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <parameter type-id='type-id-7' name='cut'/>
      <return type-id='type-id-50'/>
    </function-decl>
    <function-decl name='anlcp_plan_cut_pieces' mangled-name='anlcp_plan_cut_pieces' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_cut_pieces'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <parameter type-id='type-id-7' name='cut'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_plan_shares' mangled-name='anlcp_plan_shares' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_shares'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_share_row' mangled-name='anlcp_plan_share_row' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_share_row'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <parameter type-id='type-id-7' name='share'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_plan_share_pieces' mangled-name='anlcp_plan_share_pieces' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_share_pieces'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-7' name='pattern'/>
      <parameter type-id='type-id-7' name='share'/>
      <return type-id='type-id-49'/>
    </function-decl>
    <function-decl name='anlcp_front_plans' mangled-name='anlcp_front_plans' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_plans'>
      <parameter type-id='type-id-56' name='front'/>
      <return type-id='type-id-7'/>
    </function-decl>
    <function-decl name='anlcp_front_plan' mangled-name='anlcp_front_plan' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_plan'>
      <parameter type-id='type-id-56' name='front'/>
      <parameter type-id='type-id-7' name='index'/>
      <return type-id='type-id-31'/>
    </function-decl>
    <function-decl name='anlcp_front_ratio_from' mangled-name='anlcp_front_ratio_from' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_ratio_from'>
      <parameter type-id='type-id-56' name='front'/>
      <parameter type-id='type-id-7' name='index'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_front_ratio_to' mangled-name='anlcp_front_ratio_to' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_ratio_to'>
      <parameter type-id='type-id-56' name='front'/>
      <parameter type-id='type-id-7' name='index'/>
      <return type-id='type-id-35'/>
    </function-decl>
    <function-decl name='anlcp_front_free' mangled-name='anlcp_front_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_free'>
      <parameter type-id='type-id-54' name='front'/>
      <return type-id='type-id-34'/>
    </function-decl>
    <class-decl name='anlcp_front' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-52'/>
  </abi-instr>
  <abi-instr address-size='64' path='read.c' language='LANG_C11'>
    <typedef-decl name='size_t' type-id='type-id-3' id='type-id-57'/>
    <pointer-type-def type-id='type-id-51' size-in-bits='64' id='type-id-58'/>
    <function-decl name='anlcp_order_read_file' mangled-name='anlcp_order_read_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_read_file'>
      <parameter type-id='type-id-33' name='path'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-58' name='order'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_order_read_memory' mangled-name='anlcp_order_read_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_order_read_memory'>
      <parameter type-id='type-id-46' name='bytes'/>
      <parameter type-id='type-id-57' name='size'/>
      <parameter type-id='type-id-33' name='name'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-58' name='order'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_plan_read_file' mangled-name='anlcp_plan_read_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_read_file'>
      <parameter type-id='type-id-33' name='path'/>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-23' name='plan'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_plan_read_memory' mangled-name='anlcp_plan_read_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_read_memory'>
      <parameter type-id='type-id-46' name='bytes'/>
      <parameter type-id='type-id-57' name='size'/>
      <parameter type-id='type-id-33' name='name'/>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-23' name='plan'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='solve.c' language='LANG_C11'>
    <pointer-type-def type-id='type-id-54' size-in-bits='64' id='type-id-59'/>
    <function-decl name='anlcp_solve' mangled-name='anlcp_solve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_solve'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-23' name='plan'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_solve_front' mangled-name='anlcp_solve_front' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_solve_front'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-59' name='front'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_reduce' mangled-name='anlcp_reduce' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_reduce'>
      <parameter type-id='type-id-29' name='order'/>
      <parameter type-id='type-id-31' name='start'/>
      <parameter type-id='type-id-27' name='options'/>
      <parameter type-id='type-id-23' name='plan'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='write.c' language='LANG_C11'>
    <pointer-type-def type-id='type-id-1' size-in-bits='64' id='type-id-60'/>
    <pointer-type-def type-id='type-id-60' size-in-bits='64' id='type-id-61'/>
    <pointer-type-def type-id='type-id-57' size-in-bits='64' id='type-id-62'/>
    <function-decl name='anlcp_plan_write_file' mangled-name='anlcp_plan_write_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_write_file'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-33' name='format'/>
      <parameter type-id='type-id-33' name='path'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_plan_write_memory' mangled-name='anlcp_plan_write_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_write_memory'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-33' name='format'/>
      <parameter type-id='type-id-61' name='bytes'/>
      <parameter type-id='type-id-62' name='size'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_front_write_file' mangled-name='anlcp_front_write_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_write_file'>
      <parameter type-id='type-id-56' name='front'/>
      <parameter type-id='type-id-33' name='format'/>
      <parameter type-id='type-id-33' name='path'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_front_write_memory' mangled-name='anlcp_front_write_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_front_write_memory'>
      <parameter type-id='type-id-56' name='front'/>
      <parameter type-id='type-id-33' name='format'/>
      <parameter type-id='type-id-61' name='bytes'/>
      <parameter type-id='type-id-62' name='size'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_plan_write_stock_file' mangled-name='anlcp_plan_write_stock_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_write_stock_file'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-33' name='path'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_plan_write_stock_memory' mangled-name='anlcp_plan_write_stock_memory' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_plan_write_stock_memory'>
      <parameter type-id='type-id-31' name='plan'/>
      <parameter type-id='type-id-61' name='bytes'/>
      <parameter type-id='type-id-62' name='size'/>
      <parameter type-id='type-id-19' name='error'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='anlcp_free' mangled-name='anlcp_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='anlcp_free'>
      <parameter type-id='type-id-46' name='bytes'/>
      <return type-id='type-id-34'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
